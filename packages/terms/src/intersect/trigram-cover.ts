import { IntList, SequenceTable, scratchInts } from "@termata/automaton/support";
import { bucketOf, TERM_END, type TrigramIndex } from "../accelerators/trigram-index.js";
import type { LazyDfa } from "./lazy-dfa.js";

/** A transition on more letters than this tells nothing about the text. */
const MAX_CHOICES = 4;
/** Bounds on the planning, which must stay far cheaper than the walk that it saves. */
const MAX_STEPS = 2000;
const MAX_BUCKETS = 48;

const ANY_LETTER = -2;
const NO_BUCKET = -1;
const ACCEPTED = -1;

/**
 * The ways through an automaton, as steps between places. A place is a state with the last two letters read, so each
 * step knows the trigram that it completes, if any. Place 0 starts.
 */
interface Steps {
  /** The steps of place `p` are `[starts[p], starts[p + 1])`. */
  readonly starts: IntList;
  /** By step: the place it leaves, the place it reaches or `ACCEPTED`, and its index in `buckets` or `NO_BUCKET`. */
  readonly triples: IntList;
  readonly buckets: number[];
}

/**
 * Sets of buckets such that every accepted term is in at least one bucket of each set. Those with the shortest lists
 * tend to come first, and no two share a bucket. It reads only the automaton, so it serves any pattern.
 */
export function* findCovers(dfa: LazyDfa, index: TrigramIndex): Generator<number[]> {
  const steps = traceSteps(dfa, index.starts.length - 1);
  if (!steps) return;
  const prices = steps.buckets.map((bucket) => 1 + index.starts[bucket + 1] - index.starts[bucket]);
  for (let cover = findCover(steps, prices); cover; cover = findCover(steps, prices)) {
    yield cover.map((trigram) => steps.buckets[trigram]);
    if (cover.length === 0) return;
    for (const trigram of cover) prices[trigram] = Infinity;
  }
}

/**
 * Takes a way to acceptance and pays down all its trigrams until the cheapest is paid for, which closes that way;
 * and so on until no way is open. That is a greedy minimum cut.
 */
function findCover(steps: Steps, prices: readonly number[]): number[] | undefined {
  const unpaid = prices.slice();
  const paid: number[] = [];
  for (let way = findOpenWay(steps, unpaid); way; way = findOpenWay(steps, unpaid)) {
    const price = Math.min(...way.map((trigram) => unpaid[trigram]));
    if (price === Infinity || paid.length > MAX_BUCKETS) return undefined;
    for (const trigram of way) {
      unpaid[trigram] -= price;
      if (unpaid[trigram] === 0) paid.push(trigram);
    }
  }
  // A later trigram often closes an earlier one's way too. The last is always needed, if any is.
  return paid.filter((trigram, i) => {
    if (i === paid.length - 1) return true;
    unpaid[trigram] = 1;
    if (findOpenWay(steps, unpaid)) unpaid[trigram] = 0;
    return unpaid[trigram] === 0;
  });
}

function traceSteps({ outlook, letterRanges }: LazyDfa, bucketCount: number): Steps | undefined {
  const { offsets, edges, accept } = outlook.tables;
  const steps: Steps = { starts: new IntList(32), triples: new IntList(128), buckets: [] };
  const places = new SequenceTable();
  const key = scratchInts(3);
  const placeOf = (state: number, older: number, newer: number): number => {
    key[0] = state;
    key[1] = newer === ANY_LETTER ? ANY_LETTER : older;
    key[2] = newer;
    return places.intern(key, 0, 3);
  };
  const trigramOf = (first: number, second: number, third: number): number => {
    if (first === ANY_LETTER || third === ANY_LETTER) return NO_BUCKET;
    const bucket = bucketOf(bucketCount, first, second, third);
    const known = steps.buckets.indexOf(bucket);
    return known >= 0 ? known : steps.buckets.push(bucket) - 1;
  };

  placeOf(0, ANY_LETTER, ANY_LETTER);
  for (let place = 0; place < places.size; place++) {
    const state = places.items.values[3 * place];
    const older = places.items.values[3 * place + 1];
    const newer = places.items.values[3 * place + 2];
    steps.starts.push(steps.triples.length);
    if (accept[state]) steps.triples.push3(place, ACCEPTED, trigramOf(older, newer, TERM_END));
    for (let edge = offsets[state], at = (2 * edge) / 3; edge < offsets[state + 1]; edge += 3, at += 2) {
      const isWide = letterRanges[at + 1] - letterRanges[at] > MAX_CHOICES;
      const end = isWide ? ANY_LETTER + 1 : letterRanges[at + 1];
      for (let letter = isWide ? ANY_LETTER : letterRanges[at]; letter < end; letter++) {
        steps.triples.push3(place, placeOf(edges[edge + 2], newer, letter), trigramOf(older, newer, letter));
      }
      if (steps.triples.length > 3 * MAX_STEPS) return undefined;
    }
  }
  steps.starts.push(steps.triples.length);
  return steps;
}

/** The distinct trigrams of a shortest way to acceptance on which none is paid for, if there is such a way. */
function findOpenWay({ starts, triples }: Steps, unpaid: readonly number[]): number[] | undefined {
  const steps = triples.values;
  const stepInto = scratchInts(starts.length);
  const queue = [0];
  for (const place of queue) {
    for (let step = starts.values[place]; step < starts.values[place + 1]; step += 3) {
      const to = steps[step + 1];
      if (steps[step + 2] !== NO_BUCKET && unpaid[steps[step + 2]] === 0) continue;
      if (to === ACCEPTED) {
        const way: number[] = [];
        for (let back = step; back >= 0; back = stepInto[steps[back]] - 1) {
          if (steps[back + 2] !== NO_BUCKET && !way.includes(steps[back + 2])) way.push(steps[back + 2]);
        }
        return way;
      }
      if (to === 0 || stepInto[to] !== 0) continue;
      stepInto[to] = step + 1;
      queue.push(to);
    }
  }
  return undefined;
}
