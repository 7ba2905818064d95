import { checkBound } from "./checks.js";

/** Input went past a limit. */
export class LimitError extends Error {
  override name = "LimitError";
  /** The name of the option that sets the limit. */
  readonly limit: string;
  /** The value that was in force. */
  readonly maximum: number;

  constructor(limit: string, maximum: number, cause: string, wayOut = "Simplify it") {
    super(`${cause} (the limit is ${maximum}). ${wayOut}, or raise the ${limit} option.`);
    this.limit = limit;
    this.maximum = maximum;
  }
}

/** Limits on an automaton that an operation builds. Past one, the operation throws a `LimitError`. */
export interface AutomatonLimits {
  /** States in one automaton. The default is 1,000,000. */
  readonly maxStates?: number;
  /** Transitions in one automaton. The default is 5,000,000. */
  readonly maxTransitions?: number;
  /** Steps that determinizing or pairing states may take. The default is 2,000,000. */
  readonly workLimit?: number;
}

/** Steps between two calls of `interrupt`: well under a millisecond's worth. */
const STEPS_BETWEEN_INTERRUPTS = 4096;

/** The limits of one operation, and the work it has done. */
export class Budget implements AutomatonLimits {
  readonly maxStates: number;
  readonly maxTransitions: number;
  readonly workLimit: number;
  readonly #interrupt: (() => void) | undefined;
  #work = 0;
  #stepsToInterrupt = STEPS_BETWEEN_INTERRUPTS;

  /** A fresh budget for `limits`. A budget that is passed as limits is shared, so that several operations draw on it. */
  static of(limits?: AutomatonLimits): Budget {
    return limits instanceof Budget ? limits : new Budget(limits);
  }

  /** A fresh budget whose operations call `interrupt` now and then. What that throws ends them. */
  static interruptible(limits: AutomatonLimits, interrupt: (() => void) | undefined): Budget {
    return new Budget(limits, interrupt);
  }

  private constructor(
    { maxStates = 1_000_000, maxTransitions = 5_000_000, workLimit = 2_000_000 }: AutomatonLimits = {},
    interrupt?: () => void,
  ) {
    this.#interrupt = interrupt;
    this.maxStates = checkBound(maxStates, "maxStates", 1);
    this.maxTransitions = checkBound(maxTransitions, "maxTransitions");
    this.workLimit = checkBound(workLimit, "workLimit");
  }

  /** Notes steps that take time but count toward no limit. The checks below note their own. */
  tick(steps = 1): void {
    this.#stepsToInterrupt -= steps;
    if (this.#stepsToInterrupt > 0) return;
    this.#stepsToInterrupt = STEPS_BETWEEN_INTERRUPTS;
    this.#interrupt?.();
  }

  checkStates(count: number): void {
    this.tick();
    if (count > this.maxStates)
      throw new LimitError("maxStates", this.maxStates, "The automaton needs too many states");
  }

  checkTransitions(count: number): void {
    this.tick();
    if (count <= this.maxTransitions) return;
    throw new LimitError("maxTransitions", this.maxTransitions, "The automaton needs too many transitions");
  }

  spend(work: number): void {
    this.tick(work);
    this.#work += work;
    if (this.#work <= this.workLimit) return;
    throw new LimitError("workLimit", this.workLimit, "The automaton takes too much work to determinize or combine");
  }
}

/** What `compute` returns, or `undefined` where it goes past a limit. */
export function unlessPastLimit<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
