import type { Lucene } from "./lucene.js";
import type { Workload } from "./workloads.js";

/** Whether to run the short form, which checks answers and whose times mean little. Set `TERMATA_BENCH=short`. */
export const IS_SHORT: boolean = process.env.TERMATA_BENCH === "short";

/** One way to answer requests. It must keep nothing from one to the next. */
type Runner<Request> = (request: Request) => unknown;

/** Mean microseconds a request: the best of five rounds of 100 ms after a warm-up, as Reference.java times Lucene. */
export function time<Request>(requests: readonly Request[], run: Runner<Request>, warmupMs = 300): number {
  let best = Infinity;
  for (let round = IS_SHORT ? 5 : 0; round <= 5; round++) {
    const start = performance.now();
    let done = 0;
    do {
      for (const request of requests) run(request);
      done += requests.length;
    } while (performance.now() - start < (round === 0 ? warmupMs : 100));
    if (round > 0) best = Math.min(best, ((performance.now() - start) * 1e3) / done);
  }
  return best;
}

/** Like `time`, but for a peer that may be slow: if one pass takes over 2 s, the mean of the requests done by then. */
export function timeBounded<Request>(requests: readonly Request[], run: Runner<Request>): number {
  const start = performance.now();
  let done = 0;
  while (done < requests.length && performance.now() - start < (IS_SHORT ? 100 : 2000)) run(requests[done++]);
  const mean = ((performance.now() - start) * 1e3) / done;
  return done < requests.length || IS_SHORT ? mean : Math.min(mean, time(requests, run));
}

/** What `work` returns, and the milliseconds it took. */
export function timeOnce<T>(work: () => T): [result: T, ms: number] {
  const start = performance.now();
  const result = work();
  return [result, performance.now() - start];
}

/**
 * Microseconds by class, for Lucene and for each runner. The JVM's figures swing up to sixfold until it is warm,
 * so every side first runs every class, and each keeps its best of two passes.
 */
export async function race<Request extends object>(
  lucene: Lucene | undefined,
  workload: Workload<Request>,
  runners: Record<string, Runner<Request>>,
): Promise<Record<string, Record<string, number>>> {
  const mixed = Object.values(workload).flatMap((requests) => requests.slice(0, 5));
  if (!IS_SHORT) {
    await lucene?.time(mixed, 8000);
    for (const run of Object.values(runners)) time(mixed, run, 1000);
  }
  const results: Record<string, Record<string, number>> = {};
  for (let pass = 0; pass < (IS_SHORT ? 1 : 2); pass++) {
    for (const [name, requests] of Object.entries(workload)) {
      results[name] ??= {};
      const keep = (side: string, microseconds: number): void => {
        results[name][side] = Math.min(microseconds, results[name][side] ?? Infinity);
      };
      if (lucene) keep("Lucene", await lucene.time(requests, IS_SHORT ? 0 : 1500));
      for (const [side, run] of Object.entries(runners)) keep(side, time(requests, run));
    }
  }
  return results;
}
