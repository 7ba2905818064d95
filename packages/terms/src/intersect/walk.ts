import { IntList } from "@termata/automaton/support";
import { type Interrupt, NODE_STEPS, type Runs } from "../enums/runs.js";
import {
  ceilingArc,
  END_ARC,
  FIRST_ARC,
  LETTERS,
  longestOf,
  rootOf,
  SHAPE,
  shortestOf,
  type TermGraph,
} from "../graph/graph.js";
import {
  ACCEPTS_ALL,
  DEAD,
  END_LETTER,
  FIRST_LETTER,
  LONGEST,
  MANY_LETTERS,
  NEEDS,
  SHORTEST,
  START,
  UNKNOWN,
  VERDICT,
} from "./dfa-row.js";
import type { LazyDfa } from "./lazy-dfa.js";

/*
 * A frame is a node that the walk has yet to finish:
 *
 *     its next arc │ the end of its arcs │ the DFA's state there │ its first ordinal │ the ordinal after its last
 */
const FRAME = 5;
/** The walk stays ahead of its reader by a number of runs that doubles up to this, as stopping and starting costs. */
const MOST_RUNS_AHEAD = 128;

/** Walks a graph and a DFA together, depth first, and skips every subtree that cannot hold a match. */
export class Walk implements Runs {
  start = 0;
  end = 0;
  nodesVisited = 0;
  readonly #graph: TermGraph;
  readonly #dfa: LazyDfa;
  readonly #roughSize: number;
  readonly #interrupt: Interrupt | undefined;
  readonly #frames = new IntList(16 * FRAME);
  /** Runs that are found and not yet read, as a start and an end each. */
  readonly #found = new IntList(2 * MOST_RUNS_AHEAD);
  #read = 0;
  #runsAhead = 1;
  #floor = 0;

  /** With a `roughSize`, it yields whole any subtree that small where the DFA takes many letters, for a scan to check. */
  constructor(graph: TermGraph, dfa: LazyDfa, roughSize: number, interrupt: Interrupt | undefined) {
    this.#graph = graph;
    this.#dfa = dfa;
    this.#roughSize = roughSize;
    this.#interrupt = interrupt;
    this.restart(0);
  }

  restart(floor: number): void {
    this.#found.length = this.#read = 0;
    this.#runsAhead = 1;
    this.#enterRoot(floor);
  }

  next(): boolean {
    const found = this.#found;
    while (this.#read === found.length) {
      if (this.#frames.length === 0) return false;
      found.length = this.#read = 0;
      this.#walkOn();
      this.#runsAhead = Math.min(2 * this.#runsAhead, MOST_RUNS_AHEAD);
    }
    this.start = found.values[this.#read++];
    this.end = found.values[this.#read++];
    return true;
  }

  #enterRoot(floor: number): void {
    const { nodes, size } = this.#graph;
    const root = rootOf(this.#graph);
    this.nodesVisited++;
    this.#floor = floor;
    this.#frames.length = 0;
    for (const word of [nodes[root + FIRST_ARC], nodes[root + END_ARC], START, 0, size]) this.#frames.push(word);
    if (this.#dfa.table[START + VERDICT] !== 0 && shortestOf(nodes[root + SHAPE]) === 0) this.#note(0, 1);
  }

  /** Finds some more runs, or all that are left. The node that it is in is held in variables, not in a frame. */
  #walkOn(): void {
    const { nodes, labels, targets, ranks } = this.#graph;
    const dfa = this.#dfa;
    const { columns, endings } = dfa;
    const frames = this.#frames;
    const found = this.#found;
    const roughSize = this.#roughSize;
    const floor = this.#floor;
    const enough = 2 * this.#runsAhead;
    let table = dfa.table;

    while (frames.length > 0 && found.length < enough) {
      frames.length -= FRAME;
      let arc = frames.values[frames.length];
      let arcsEnd = frames.values[frames.length + 1];
      let state = frames.values[frames.length + 2];
      let first = frames.values[frames.length + 3];
      let last = frames.values[frames.length + 4];

      while (arc < arcsEnd) {
        const letter = labels[arc++];
        let next = table[state + columns[letter]];
        if (next === UNKNOWN) {
          if (this.#makeRoom(first + ranks[arc - 1])) return;
          next = dfa.expand(state, letter);
          table = dfa.table;
        }
        if (next === DEAD) {
          if (letter >= table[state + END_LETTER]) break;
          continue;
        }

        // A match below must have every letter that the state needs, a length that both allow, and a fitting end.
        const node = targets[arc - 1];
        const shape = nodes[node + SHAPE];
        const shortest = Math.max(shortestOf(shape), table[next + SHORTEST]);
        if ((shape & endings) === 0 && shortest > 1) continue;
        if ((table[next + NEEDS] & ~nodes[node + LETTERS]) !== 0) continue;
        if (shortest > Math.min(longestOf(shape), table[next + LONGEST])) continue;

        const start = first + ranks[arc - 1];
        const end = arc < arcsEnd ? first + ranks[arc] : last;
        if (end <= floor) continue;
        if ((++this.nodesVisited & 0xff) === 0) this.#interrupt?.(0x100 * NODE_STEPS);
        const isRough =
          end - start <= roughSize && table[next + END_LETTER] - table[next + FIRST_LETTER] > MANY_LETTERS;
        if (isRough || table[next + VERDICT] === ACCEPTS_ALL) {
          this.#note(start, end);
          continue;
        }
        if (shortest === 0) this.#note(start, start + 1);
        if (longestOf(shape) === 0) continue;

        if (arc < arcsEnd) {
          frames.push3(arc, arcsEnd, state);
          frames.push(first);
          frames.push(last);
        }
        state = next;
        first = start;
        last = end;
        arc = nodes[node + FIRST_ARC];
        arcsEnd = nodes[node + END_ARC];
        if (arcsEnd - arc > 8) arc = ceilingArc(labels, arc, arcsEnd, table[state + FIRST_LETTER]);
      }
    }
  }

  #note(start: number, end: number): void {
    const found = this.#found;
    if (end <= this.#floor) return;
    if (found.length > 0 && found.values[found.length - 1] === start) found.length--;
    else found.push(Math.max(start, this.#floor));
    found.push(end);
  }

  /**
   * Clears a full DFA. That voids the states in the frames, so the walk then finds its way back to `ordinal` from the
   * root. It never clears twice for one ordinal, which keeps it moving.
   */
  #makeRoom(ordinal: number): boolean {
    if (!this.#dfa.isFull || ordinal <= this.#floor) return false;
    this.#dfa.clear();
    this.#enterRoot(ordinal);
    return true;
  }
}
