import type { MatchFinder } from "./block-scanner.js";
import type { DfaMatch } from "./scanner.js";

/** A scanner's matches. It behaves as a generator does, but resuming one of those costs a quarter of a short match. */
export class MatchIterator<T> implements Generator<DfaMatch<T>, void, undefined> {
  /** Missing once it is done. */
  #scanner: MatchFinder<T> | undefined;
  #from: number;

  static {
    // The prototype of all built-in iterators, which has `map`, `take` and the like in newer runtimes.
    Object.setPrototypeOf(MatchIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())));
  }

  constructor(scanner: MatchFinder<T>, from: number) {
    this.#scanner = scanner;
    this.#from = from;
  }

  next(): IteratorResult<DfaMatch<T>, void> {
    const value = this.#scanner?.find(this.#from);
    if (!value) return this.return();
    this.#from = value.end;
    return { value, done: false };
  }

  return(value?: undefined): IteratorResult<DfaMatch<T>, void> {
    this.#scanner = undefined;
    return { value, done: true };
  }

  throw(error: unknown): never {
    this.return();
    throw error;
  }

  [Symbol.iterator](): this {
    return this;
  }
}
