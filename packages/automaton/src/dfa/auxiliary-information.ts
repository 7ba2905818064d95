import type { DfaState } from "./dfa-state.js";

type Visit<T> = (parent: DfaState<T> | undefined, child: DfaState<T>) => void;

/** What `depthFirstSearch` calls. `parent` is `undefined` for a start state. */
export interface DfaVisitor<T> {
  /** The search comes to `child` for the first time. */
  readonly onEnter?: Visit<T>;
  /** The search has been to `child` already. */
  readonly onSkip?: Visit<T>;
  /** The search is done with all that `child` leads to. */
  readonly onLeave?: Visit<T>;
}

/** Facts about the states that some start states reach. Each list is by state number, and computed once. */
export class DfaAuxiliaryInformation<T> {
  readonly #starts: readonly DfaState<T>[];
  #states: readonly DfaState<T>[] | undefined;
  #cycleNumbers: readonly number[] | undefined;
  #destinies: readonly (T | undefined)[] | undefined;

  /** `startStates` must come from one call of `buildDfa`. */
  constructor(startStates: Iterable<DfaState<T>>) {
    this.#starts = [...startStates];
    if (this.#starts.some((state) => typeof state?.transitions !== "function")) {
      throw new TypeError("startStates must be states that buildDfa returned");
    }
  }

  /** Each state at the index of its number. A state that these starts do not reach leaves a hole. Linear. */
  statesByNumber(): readonly DfaState<T>[] {
    if (this.#states) return this.#states;
    const states: DfaState<T>[] = [];
    this.depthFirstSearch({
      onEnter: (_, state) => {
        states[state.number] = state;
      },
    });
    this.#states = Object.freeze(states);
    return states;
  }

  /** Walks from each start in turn, taking each distinct successor once, in code point order. Linear, on the heap. */
  depthFirstSearch({ onEnter, onSkip, onLeave }: DfaVisitor<T>): void {
    const entered = new Set<DfaState<T>>();
    const stack: { state: DfaState<T> | undefined; waiting: DfaState<T>[] }[] = [];
    stack.push({ state: undefined, waiting: this.#starts.toReversed() });
    while (stack.length > 0) {
      const { state, waiting } = stack[stack.length - 1];
      const child = waiting.pop();
      if (!child) {
        stack.pop();
        if (state) onLeave?.(stack[stack.length - 1].state, state);
      } else if (entered.has(child)) {
        onSkip?.(state, child);
      } else {
        entered.add(child);
        onEnter?.(state, child);
        stack.push({ state: child, waiting: successors(child).reverse() });
      }
    }
  }

  /**
   * Two states share a number exactly when each reaches the other. Numbers count from 0 with no gaps, a self-loop is a
   * cycle, and a state on no cycle has -1. Linear.
   */
  cycleNumbers(): readonly number[] {
    if (this.#cycleNumbers) return this.#cycleNumbers;
    const numbers = Array.from(this.statesByNumber(), () => -1);
    let next = 0;
    for (const component of this.#components()) {
      if (component.length === 1 && !successors(component[0]).includes(component[0])) continue;
      for (const state of component) numbers[state.number] = next;
      next++;
    }
    this.#cycleNumbers = Object.freeze(numbers);
    return numbers;
  }

  /** The result that every string accepted from a state gives, or `undefined` where they differ. Linear. */
  destinies(): readonly (T | undefined)[] {
    if (this.#destinies) return this.#destinies;
    const destinies = Array.from(this.statesByNumber(), (): T | undefined => undefined);
    for (const component of this.#components()) {
      // No successor is dead, so an `undefined` among these means that one has several results.
      const results = new Set<T | undefined>();
      const members = new Set(component);
      for (const state of component) {
        if (state.match !== undefined) results.add(state.match);
        for (const { to } of state.transitions()) if (!members.has(to)) results.add(destinies[to.number]);
      }
      const [destiny] = results.size === 1 ? results : [];
      for (const state of component) destinies[state.number] = destiny;
    }
    this.#destinies = Object.freeze(destinies);
    return destinies;
  }

  /** The strongly connected components, each after all that it leads to (Tarjan's algorithm). */
  #components(): DfaState<T>[][] {
    const components: DfaState<T>[][] = [];
    const open: DfaState<T>[] = [];
    const openAt = new Float64Array(this.statesByNumber().length);
    const lowestReached = new Float64Array(openAt.length);
    const reach = (parent: DfaState<T> | undefined, place: number): void => {
      if (parent) lowestReached[parent.number] = Math.min(lowestReached[parent.number], place);
    };
    this.depthFirstSearch({
      onEnter: (_, state) => {
        openAt[state.number] = lowestReached[state.number] = open.length;
        open.push(state);
      },
      onSkip: (parent, state) => reach(parent, openAt[state.number]),
      onLeave: (parent, { number }) => {
        if (lowestReached[number] < openAt[number]) return reach(parent, lowestReached[number]);
        const component = open.splice(openAt[number]);
        for (const member of component) openAt[member.number] = Infinity;
        components.push(component);
      },
    });
    return components;
  }
}

function successors<T>(state: DfaState<T>): DfaState<T>[] {
  return [...new Set(state.transitions().map(({ to }) => to))];
}
