import { checkNumber } from "@termata/automaton/support";
import { LimitError } from "@termata/search";

/** A timer overflows beyond this, and so does the patience of any caller. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The time that one call may take, over all its requests. */
export class Deadline {
  readonly #timeoutMs: number;
  readonly #end: number;
  readonly #controller = new AbortController();

  constructor(timeoutMs: number = Infinity) {
    checkNumber(timeoutMs, "timeoutMs", timeoutMs >= 0, "at least 0");
    this.#timeoutMs = timeoutMs;
    this.#end = performance.now() + timeoutMs;
  }

  /** Aborts when the time is up. Missing where there is no limit. */
  get signal(): AbortSignal | undefined {
    return this.#timeoutMs > LONGEST_TIMER_MS ? undefined : this.#controller.signal;
  }

  /** Throws if the time is up. Otherwise returns the whole milliseconds that are left, if there is a limit. */
  check(): number | undefined {
    const left = Math.ceil(this.#end - performance.now());
    if (left <= 0) throw this.error();
    return this.signal && left;
  }

  /** What a call throws when the time is up. */
  error(): LimitError {
    return new LimitError("timeoutMs", this.#timeoutMs, "The search took too long", "Narrow the query");
  }

  /** What `work` gives, while the clock runs. */
  async during<T>(work: () => Promise<T>): Promise<T> {
    const msLeft = this.check();
    const timer = msLeft && setTimeout(() => this.#controller.abort(this.error()), msLeft);
    try {
      return await work();
    } catch (error) {
      // Work that was given only the time that was left would name that as the limit.
      throw error instanceof LimitError && error.limit === "timeoutMs" ? this.error() : error;
    } finally {
      clearTimeout(timer);
    }
  }
}
