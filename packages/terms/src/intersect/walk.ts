import { IntList } from "@termata/automaton/internal";
import type { Interrupt, Runs } from "../enums/runs.js";
import { ceilingArc, rootOf, type TermGraph } from "../graph/graph.js";
import {
  ACCEPTS_ALL,
  DEAD,
  END_LETTER,
  FIRST_LETTER,
  type LazyDfa,
  LONGEST,
  NEEDS,
  SHORTEST,
  START,
  UNKNOWN,
  VERDICT,
} from "./lazy-dfa.js";

/*
 * A frame is a node that the walk is in:
 *
 *     its next arc │ the end of its arcs │ the DFA's state there │ its first ordinal │ the ordinal after its last
 */
const FRAME = 5;

/** Walks a graph and a DFA together, depth first, and skips every subtree that cannot hold a match. */
export class Walk implements Runs {
  start = 0;
  end = 0;
  nodesVisited = 0;
  readonly #graph: TermGraph;
  readonly #dfa: LazyDfa;
  readonly #interrupt: Interrupt | undefined;
  readonly #frames = new IntList(16 * FRAME);
  #floor = 0;
  #isAtRoot = true;

  constructor(graph: TermGraph, dfa: LazyDfa, interrupt: Interrupt | undefined) {
    this.#graph = graph;
    this.#dfa = dfa;
    this.#interrupt = interrupt;
  }

  restart(floor: number): void {
    this.#floor = floor;
    this.#isAtRoot = true;
    this.#frames.length = 0;
  }

  next(): boolean {
    const frames = this.#frames;
    while (this.#isAtRoot || frames.length > 0) {
      if (this.#isAtRoot) {
        this.#isAtRoot = false;
        if (this.#floor < this.#graph.size && this.#enter(rootOf(this.#graph), START, 0, this.#graph.size)) return true;
      } else if (this.#descend()) {
        return true;
      }
    }
    return false;
  }

  /** Walks on until it has a run, or runs out of frames. */
  #descend(): boolean {
    const { labels, targets, ranks, masks, lengths } = this.#graph;
    const dfa = this.#dfa;
    const { columns } = dfa;
    const frames = this.#frames;
    let table = dfa.table;

    nextFrame: while (frames.length > 0) {
      const frame = frames.values;
      const top = frames.length - FRAME;
      const arcsEnd = frame[top + 1];
      const state = frame[top + 2];
      const endLetter = table[state + END_LETTER];
      for (let arc = frame[top]; arc < arcsEnd && labels[arc] < endLetter; arc++) {
        let next = table[state + columns[labels[arc]]];
        if (next === UNKNOWN) {
          if (this.#makeRoom(frame[top + 3] + ranks[arc])) return false;
          next = dfa.expand(state, labels[arc]);
          table = dfa.table;
        }
        if (next === DEAD) continue;
        // A match below must have every letter that the state needs, and a length that both sides allow.
        const node = targets[arc];
        if ((table[next + NEEDS] & ~masks[node]) !== 0) continue;
        if (lengths[2 * node + 1] < table[next + SHORTEST] || lengths[2 * node] > table[next + LONGEST]) continue;

        const end = arc + 1 < arcsEnd ? frame[top + 3] + ranks[arc + 1] : frame[top + 4];
        if (end <= this.#floor) continue;
        const start = frame[top + 3] + ranks[arc];
        if (arc + 1 < arcsEnd) frame[top] = arc + 1;
        else frames.length = top;
        if (this.#enter(node, next, start, end)) return true;
        continue nextFrame;
      }
      frames.length = top;
    }
    return false;
  }

  /** Enters a node whose terms are `[start, end)`, and says whether that gives a run. */
  #enter(node: number, state: number, start: number, end: number): boolean {
    if ((++this.nodesVisited & 0xfff) === 0) this.#interrupt?.();
    const { firstArcs, labels, lengths } = this.#graph;
    const table = this.#dfa.table;
    const verdict = table[state + VERDICT];
    if (verdict === ACCEPTS_ALL) {
      this.start = Math.max(start, this.#floor);
      this.end = end;
      return true;
    }

    const frames = this.#frames;
    frames.reserve(FRAME);
    const { values: frame, length: top } = frames;
    const arcsEnd = firstArcs[node + 1];
    const firstLetter = table[state + FIRST_LETTER];
    frame[top] = firstLetter === 0 ? firstArcs[node] : ceilingArc(labels, firstArcs[node], arcsEnd, firstLetter);
    frame[top + 1] = arcsEnd;
    frame[top + 2] = state;
    frame[top + 3] = start;
    frame[top + 4] = end;
    frames.length = top + FRAME;

    if (verdict === 0 || lengths[2 * node] !== 0 || start < this.#floor) return false;
    this.start = start;
    this.end = start + 1;
    return true;
  }

  /**
   * Clears a full DFA. That voids the states in the frames, so the walk then finds its way back to `ordinal` from the
   * root. It never clears twice for one ordinal, which keeps it moving.
   */
  #makeRoom(ordinal: number): boolean {
    this.#interrupt?.();
    if (!this.#dfa.isFull || ordinal <= this.#floor) return false;
    this.#dfa.clear();
    this.restart(ordinal);
    return true;
  }
}
