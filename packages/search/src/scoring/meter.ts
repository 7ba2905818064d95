import { LimitError } from "@termata/automaton";
import { checkNumber } from "@termata/automaton/support";

/** Steps differ in cost, so the clock is read often at first, and more rarely while it has hardly moved. */
const FEWEST_STEPS_UNTIMED = 16;
const MOST_STEPS_UNTIMED = 16_384;
const HARDLY_MS = 0.1;

/** How many steps a search may take. */
export interface StepLimit {
  readonly atLeast: number;
  exactly(): number;
}

/** Bounds the work and the time of one search. A step is about the work of reading one posting. */
export class Meter {
  readonly #limit: StepLimit;
  #maxSteps: number;
  readonly #timeoutMs: number | undefined;
  readonly #start: number = 0;
  #lastReading = 0;
  #stepsUntimed = FEWEST_STEPS_UNTIMED;
  #spent = 0;
  #nextCheck = 0;

  constructor(limit: StepLimit, timeoutMs: number | undefined) {
    this.#limit = limit;
    this.#maxSteps = limit.atLeast;
    this.#timeoutMs = timeoutMs;
    if (timeoutMs === undefined) return;
    checkNumber(timeoutMs, "timeoutMs", timeoutMs >= 0, "at least 0");
    this.#start = this.#lastReading = performance.now();
  }

  /** Counts work, and throws a `LimitError` once there has been too much or the time is up. */
  spend(steps: number): void {
    this.#spent += steps;
    if (this.#spent >= this.#nextCheck) this.#check();
  }

  /** Throws a `LimitError` once the time is up. */
  checkClock(): void {
    if (this.#timeoutMs === undefined) return;
    this.#lastReading = performance.now();
    if (this.#lastReading - this.#start >= this.#timeoutMs)
      throw new LimitError("timeoutMs", this.#timeoutMs, "The search took too long", "Narrow the query");
  }

  #check(): void {
    if (this.#spent > this.#maxSteps) this.#maxSteps = this.#limit.exactly();
    if (this.#spent > this.#maxSteps)
      throw new LimitError("maxSteps", this.#maxSteps, "The search takes too much work", "Narrow the query");
    const before = this.#lastReading;
    this.checkClock();
    if (this.#lastReading - before < HARDLY_MS)
      this.#stepsUntimed = Math.min(2 * this.#stepsUntimed, MOST_STEPS_UNTIMED);
    this.#nextCheck = Math.min(this.#spent + this.#stepsUntimed, this.#maxSteps);
  }
}
