/**
 * Work that can pause, so that a merge can be spread over many calls. Each step yields what it cost, in rough
 * nanoseconds. They are counted and never timed, so the same calls always give the same index.
 */
export type Steps<Result = void> = Generator<number, Result, void>;

/** What one step should cost. */
export const STEP_COST = 500_000;

/** Does all of the work now. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** Does `work` on `[0, count)`, one range a step. */
export function* inSlices(count: number, costEach: number, work: (from: number, to: number) => void): Steps {
  const size = Math.ceil(STEP_COST / Math.max(costEach, 1));
  for (let from = 0; from < count; from += size) {
    const to = Math.min(from + size, count);
    work(from, to);
    yield (to - from) * costEach;
  }
}
