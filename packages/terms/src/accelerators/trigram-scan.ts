import { IntList, lowerBound, sortInts } from "@termata/automaton/internal";
import type { Interrupt, Runs } from "../enums/runs.js";
import { ceilingArc, rootOf, type TermGraph } from "../graph/graph.js";
import { ACCEPTS_ALL, DEAD, type LazyDfa, START, UNKNOWN, VERDICT } from "../intersect/lazy-dfa.js";
import type { Accelerators } from "./accelerators.js";
import type { Spellings } from "./spellings.js";
import { findCover } from "./trigram-cover.js";
import { readBucket } from "./trigram-index.js";

/** A pattern whose first letter leaves fewer than this share of the terms is quicker to walk than to plan. */
const FLOATING_SHARE = 1 / 4;

/** Runs a DFA on just the terms that have a trigram which it requires. */
export class TrigramScan implements Runs {
  start = 0;
  end = 0;
  nodesVisited = 0;
  readonly #spellings: Spellings;
  readonly #dfa: LazyDfa;
  readonly #candidates: IntList;
  readonly #interrupt: Interrupt | undefined;
  #index = 0;

  private constructor(spellings: Spellings, dfa: LazyDfa, candidates: IntList, interrupt: Interrupt | undefined) {
    this.#spellings = spellings;
    this.#dfa = dfa;
    this.#candidates = candidates;
    this.#interrupt = interrupt;
  }

  /** A scan, if the dictionary has trigrams and they promise less work than a walk. */
  static ifWorthwhile(
    graph: TermGraph,
    { spellings, trigrams }: Accelerators,
    dfa: LazyDfa,
    interrupt: Interrupt | undefined,
  ): TrigramScan | undefined {
    if (!spellings || !trigrams) return undefined;
    const reach = termsPastFirstLetter(graph, dfa);
    const cover = reach > graph.size * FLOATING_SHARE ? findCover(dfa, trigrams) : undefined;
    if (!cover) return undefined;
    const most = cover.reduce((sum, bucket) => sum + trigrams.starts[bucket + 1] - trigrams.starts[bucket], 0);
    if (most > reach / 2 + 16) return undefined;

    const candidates = new IntList(most);
    for (const bucket of cover) readBucket(trigrams, bucket, candidates);
    if (cover.length > 1) sortInts(candidates.values, candidates.length);
    return new TrigramScan(spellings, dfa, candidates, interrupt);
  }

  restart(floor: number): void {
    this.#index = lowerBound(this.#candidates.values, floor, 0, this.#candidates.length);
  }

  next(): boolean {
    const { values, length } = this.#candidates;
    for (let index = this.#index; index < length; index++) {
      const ordinal = values[index];
      if (index > 0 && ordinal === values[index - 1]) continue;
      if ((++this.nodesVisited & 0xfff) === 0) this.#interrupt?.();
      if (!this.#accepts(ordinal)) continue;
      this.#index = index + 1;
      this.start = ordinal;
      this.end = ordinal + 1;
      return true;
    }
    this.#index = length;
    return false;
  }

  #accepts(ordinal: number): boolean {
    const { starts, letters } = this.#spellings;
    const dfa = this.#dfa;
    if (dfa.isFull) dfa.clear();
    const { columns } = dfa;
    let table = dfa.table;
    let state = START;
    for (let at = starts[ordinal], end = starts[ordinal + 1]; at < end; at++) {
      let next = table[state + columns[letters[at]]];
      if (next === UNKNOWN) {
        this.#interrupt?.();
        next = dfa.expand(state, letters[at]);
        table = dfa.table;
      }
      if (next === DEAD) return false;
      state = next;
      if (table[state + VERDICT] === ACCEPTS_ALL) return true;
    }
    return table[state + VERDICT] !== 0;
  }
}

/** How many terms start with a letter that the automaton can start with. */
function termsPastFirstLetter(graph: TermGraph, { outlook, letterRanges }: LazyDfa): number {
  const { firstArcs, labels, ranks, size } = graph;
  const rankOf = (letter: number): number => {
    const arc = ceilingArc(labels, firstArcs[rootOf(graph)], labels.length, letter);
    return arc < labels.length ? ranks[arc] : size;
  };
  let count = 0;
  for (let at = 0; 3 * at < 2 * outlook.tables.offsets[1]; at += 2)
    count += rankOf(letterRanges[at + 1]) - rankOf(letterRanges[at]);
  return Math.min(count, size);
}
