import { IntList, lowerBound, scratchInts, sortInts } from "@termata/automaton/internal";
import type { Interrupt, Runs } from "../enums/runs.js";
import { ceilingArc, FIRST_ARC, rootOf, type TermGraph } from "../graph/graph.js";
import { ACCEPTS_ALL, DEAD, type LazyDfa, START, UNKNOWN, VERDICT } from "../intersect/lazy-dfa.js";
import type { Accelerators } from "./accelerators.js";
import type { Spellings } from "./spellings.js";
import { findCovers } from "./trigram-cover.js";
import { readBucket, type TrigramIndex } from "./trigram-index.js";

/** A pattern whose first letter leaves fewer than this share of the terms is quicker to walk than to plan. */
const FLOATING_SHARE = 1 / 4;
/** Checking a term takes about as long as reading this many entries of a list. */
const ENTRIES_A_CHECK = 12;

/** Runs a DFA on just the terms that have the trigrams which it requires. */
export class TrigramScan implements Runs {
  start = 0;
  end = 0;
  nodesVisited = 0;
  readonly #spellings: Spellings;
  readonly #dfa: LazyDfa;
  readonly #candidates: IntList;
  readonly #interrupt: Interrupt | undefined;
  /** By candidate, its first letter. A term in any list has at least two. */
  readonly #firsts: Int32Array;
  #index = 0;

  private constructor(spellings: Spellings, dfa: LazyDfa, candidates: IntList, interrupt: Interrupt | undefined) {
    this.#spellings = spellings;
    this.#dfa = dfa;
    this.#candidates = candidates;
    this.#interrupt = interrupt;
    // In a loop this short the processor fetches many terms from memory at once. Checking them would fetch one by one.
    this.#firsts = scratchInts(candidates.length);
    for (let i = 0; i < candidates.length; i++)
      this.#firsts[i] = spellings.letters[spellings.starts[candidates.values[i]]];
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
    if (reach <= graph.size * FLOATING_SHARE) return undefined;
    let candidates: IntList | undefined;
    for (const cover of findCovers(dfa, trigrams)) {
      const entries = cover.reduce((sum, bucket) => sum + trigrams.starts[bucket + 1] - trigrams.starts[bucket], 0);
      if (entries > (candidates ? ENTRIES_A_CHECK * candidates.length : reach / 2 + 16)) break;
      const covered = termsIn(cover, trigrams);
      candidates = keepCommon(candidates ?? covered, covered);
      if (candidates.length < 4 * ENTRIES_A_CHECK) break;
    }
    return candidates && new TrigramScan(spellings, dfa, candidates, interrupt);
  }

  restart(floor: number): void {
    this.#index = lowerBound(this.#candidates.values, floor, 0, this.#candidates.length);
  }

  next(): boolean {
    const { values, length } = this.#candidates;
    while (this.#index < length) {
      if ((++this.nodesVisited & 0xfff) === 0) this.#interrupt?.();
      this.start = values[this.#index];
      this.end = this.start + 1;
      if (this.#accepts(this.start, this.#firsts[this.#index++])) return true;
    }
    return false;
  }

  #accepts(ordinal: number, firstLetter: number): boolean {
    const { starts, letters } = this.#spellings;
    const dfa = this.#dfa;
    if (dfa.isFull) dfa.clear();
    const { columns } = dfa;
    const end = starts[ordinal + 1];
    let table = dfa.table;
    let state = START;
    for (let at = starts[ordinal], letter = firstLetter; ; letter = letters[at]) {
      let next = table[state + columns[letter]];
      if (next === UNKNOWN) {
        this.#interrupt?.();
        next = dfa.expand(state, letter);
        table = dfa.table;
      }
      if (next === DEAD) return false;
      state = next;
      if (++at >= end || table[state + VERDICT] === ACCEPTS_ALL) return table[state + VERDICT] !== 0;
    }
  }
}

/** The terms of all the buckets, ascending. One may repeat. */
function termsIn(buckets: readonly number[], trigrams: TrigramIndex): IntList {
  const terms = new IntList();
  for (const bucket of buckets) readBucket(trigrams, bucket, terms);
  if (buckets.length > 1) sortInts(terms.values, terms.length);
  return terms;
}

/** Leaves in `terms` those that `others` has too, once each. The two may be one list. */
function keepCommon(terms: IntList, others: IntList): IntList {
  const { values, length } = terms;
  let kept = 0;
  for (let i = 0, j = 0, previous = -1; i < length; previous = values[i++]) {
    while (j < others.length && others.values[j] < values[i]) j++;
    if (j < others.length && others.values[j] === values[i] && values[i] !== previous) values[kept++] = values[i];
  }
  terms.length = kept;
  return terms;
}

/** How many terms start with a letter that the automaton can start with. */
function termsPastFirstLetter(graph: TermGraph, { outlook, letterRanges }: LazyDfa): number {
  const { nodes, labels, ranks, size } = graph;
  const rankOf = (letter: number): number => {
    const arc = ceilingArc(labels, nodes[rootOf(graph) + FIRST_ARC], labels.length, letter);
    return arc < labels.length ? ranks[arc] : size;
  };
  let count = 0;
  for (let at = 0; 3 * at < 2 * outlook.tables.offsets[1]; at += 2)
    count += rankOf(letterRanges[at + 1]) - rankOf(letterRanges[at]);
  return Math.min(count, size);
}
