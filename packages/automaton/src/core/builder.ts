import { checkFlag, checkInteger, checkOptions } from "../support/checks.js";
import { MAX_CODE_POINT } from "../support/code-points.js";
import { IntList, scratchInts } from "../support/ints.js";
import { type AutomatonLimits, Budget } from "../support/limits.js";
import { type Automaton, tablesOf } from "./automaton.js";
import { seal } from "./seal.js";
import { groupByKey, TablesWriter } from "./tables.js";

/** The `min` of an epsilon move. */
const EPSILON = -1;

/** Builds an automaton from states and transitions in any order. The first state added is the start. */
export class AutomatonBuilder {
  readonly #budget: Budget;
  readonly #accept = new IntList();
  /** The state that each move leaves, and beside it the move's `min`, `max` and `to`. */
  readonly #sources = new IntList();
  readonly #moves = new IntList(48);

  constructor(limits?: AutomatonLimits) {
    this.#budget = Budget.of(limits);
  }

  /** A builder that holds a copy of `automaton`, with the same state numbers. Linear. */
  static from(automaton: Automaton, limits?: AutomatonLimits): AutomatonBuilder {
    const builder = new AutomatonBuilder(limits);
    builder.addAutomaton(automaton);
    for (const state of automaton.acceptStates()) builder.setAccept(state, true);
    return builder;
  }

  /** Adds a state and returns its number. */
  addState(options?: { readonly accept?: boolean }): number {
    this.#budget.checkStates(this.#accept.length + 1);
    this.#accept.push(options !== undefined && checkFlag(checkOptions(options).accept, "accept") ? 1 : 0);
    return this.#accept.length - 1;
  }

  /** Says whether `state` accepts. */
  setAccept(state: number, accept = true): void {
    this.#accept.values[this.#checkState(state, "state")] = accept ? 1 : 0;
  }

  /** Adds a move on the code points from `min` to `max`, inclusive. */
  addTransition(from: number, to: number, min: number, max: number = min): void {
    checkInteger(min, "min", 0, MAX_CODE_POINT);
    checkInteger(max, "max", min, MAX_CODE_POINT);
    this.#addMove(this.#checkState(from, "from"), min, max, this.#checkState(to, "to"));
  }

  /** Adds a move that reads nothing. It covers what is added to `to` later, too. */
  addEpsilon(from: number, to: number): void {
    this.#addMove(this.#checkState(from, "from"), EPSILON, EPSILON, this.#checkState(to, "to"));
  }

  /**
   * Copies in the states of `automaton` as rejecting ones, and returns the number of its start.
   * With an `exit`, those that accepted get an epsilon move there, or become it if nothing follows them.
   * @internal
   */
  addAutomaton(automaton: Automaton, exit?: number): number {
    const { stateCount, offsets, edges, accept } = tablesOf(automaton);
    const first = this.#accept.length;
    for (let state = 0; state < stateCount; state++) {
      this.addState();
      for (let edge = offsets[state]; edge < offsets[state + 1]; edge += 3) {
        const to = edges[edge + 2];
        const isLast = exit !== undefined && offsets[to] === offsets[to + 1];
        this.#addMove(first + state, edges[edge], edges[edge + 1], isLast ? exit : first + to);
      }
      if (exit !== undefined && accept[state]) this.#addMove(first + state, EPSILON, EPSILON, exit);
    }
    return first;
  }

  /**
   * The automaton so far; the builder stays usable. Unreachable and dead states are dropped, and the others keep their
   * order. O(t log t) in the transitions of the result, where a state has those of all it reaches by epsilon moves.
   */
  build(): Automaton {
    const stateCount = this.#accept.length;
    const accept = this.#accept.values;
    const moves = this.#moves.values;
    const { starts, items } = groupByKey(this.#sources.values, this.#sources.length, stateCount);

    // A state that only epsilon moves enter ends up unreachable, so its closure is not worth finding.
    const entered = scratchInts(stateCount);
    for (let move = 0; move < this.#moves.length; move += 3) if (moves[move] !== EPSILON) entered[moves[move + 2]] = 1;

    const writer = new TablesWriter();
    const lastSeenFrom = scratchInts(stateCount);
    const stack = scratchInts(stateCount);
    let followed = 0;
    for (let state = 0; state < stateCount; state++) {
      let accepts = 0;
      stack[0] = state;
      lastSeenFrom[state] = state + 1;
      for (let size = state === 0 || entered[state] ? 1 : 0; size > 0; ) {
        const member = stack[--size];
        accepts |= accept[member];
        for (let i = starts[member]; i < starts[member + 1]; i++) {
          const move = 3 * items[i];
          const to = moves[move + 2];
          if (moves[move] !== EPSILON) {
            writer.addEdge(moves[move], moves[move + 1], to);
          } else if (lastSeenFrom[to] !== state + 1) {
            lastSeenFrom[to] = state + 1;
            stack[size++] = to;
          }
        }
        followed += starts[member + 1] - starts[member];
        this.#budget.tick(starts[member + 1] - starts[member]);
      }
      this.#budget.checkTransitions(followed);
      writer.endState(accepts);
    }
    if (stateCount === 0) writer.endState(0);
    return seal(writer.finish(), this.#budget);
  }

  #addMove(from: number, min: number, max: number, to: number): void {
    this.#budget.checkTransitions(this.#sources.length + 1);
    this.#sources.push(from);
    this.#moves.push3(min, max, to);
  }

  #checkState(state: number, name: string): number {
    if (this.#accept.length === 0) throw new RangeError(`There is no state ${state} yet: call addState first`);
    return checkInteger(state, name, 0, this.#accept.length - 1);
  }
}
