import { toCodePoints } from "@termata/automaton/support";
import type { Interrupt } from "../enums/runs.js";
import type { DictionaryParts } from "../enums/runs-enum.js";
import { END_ARC, FIRST_ARC, rootOf, SHAPE, shortestOf, type TermGraph } from "../graph/graph.js";
import {
  ARC_WORDS,
  BELOW,
  bitOf,
  breaksAfter,
  DIGIT,
  type Fold,
  INITIALS,
  kindOf,
  LETTER,
  LONGEST,
  type LooseGraph,
  looseGraphOf,
  PAIRS,
  pairBits,
  SIGN,
  SILENT,
} from "./loose-graph.js";

/** How far a term may be from a word. Whatever folds alike is equal, and a term's signs may be passed over. */
export interface Looseness {
  /** Where the word may begin: with the term, with any of its parts, or anywhere. Past the start its first letter must fit. */
  readonly from: "start" | "part" | "anywhere";
  /** From 0 to 2. A swap of neighbours is one. */
  readonly maxEdits: number;
  /** Whether the first letter must fit at the start too, which saves most of the walk. */
  readonly keepsInitial?: boolean;
  /** With no more edits than this, the word may end inside a part. -1 for never. */
  readonly maxEditsToComplete: number;
}

/** Terms that have a word in the same way. Lengths are in the terms' own code points. */
export interface LooseMatch {
  /** Their ordinals are in `[first, end)`. */
  readonly first: number;
  readonly end: number;
  readonly edits: number;
  /** What comes before the word, and what stands for it. */
  readonly offset: number;
  readonly length: number;
  /** What is left of the part that the word ends in. It is counted only up to a few times the word's length. */
  readonly rest: number;
  /** Whether the word begins inside a part. */
  readonly isInside: boolean;
  /** Whether the terms have other parts too. */
  readonly isPart: boolean;
}

/** Nothing is looked for this far into a term, which bounds the recursion. A word of text is never as long. */
const DEEPEST = 512;
/**
 * A rest is counted up to this much for each character of the word after its second. Longer completions come as whole
 * subtrees, and so the many of a letter or two are never walked.
 */
const REST_A_CHARACTER = 6;
const VISITS_AN_INTERRUPT = 64;
/** Entering a node and reading its arcs costs about this many steps. */
const VISIT_STEPS = 32;
const NOTHING_OWED = -1;
const COMMA = 0x2c;
const POINT = 0x2e;

/** Enters only the subtrees that have the word's letters, and for a later part only those where one may begin so. */
export function findLooseMatches(parts: DictionaryParts, word: string, looseness: Looseness, fold: Fold): LooseMatch[] {
  const { graph, interrupt } = parts;
  if (word === "" || graph.size === 0) return [];
  const found = new LooseWalk(
    graph,
    looseGraphOf(graph, fold, interrupt),
    toCodePoints(word),
    looseness,
    interrupt,
  ).run();
  if (looseness.maxEdits === 0) return found;
  // Edits can line a word up with a term in several ways.
  found.sort((a, b) => a.first - b.first || a.offset - b.offset || a.edits - b.edits || a.rest - b.rest);
  return found.filter(({ first, end, offset }, i) => {
    const before = found[i - 1];
    return i === 0 || before.first !== first || before.end < end || before.offset !== offset;
  });
}

/** In its methods, the terms below `node` are those in `[first, end)`, and a character of `kind` led there. */
class LooseWalk {
  readonly #graph: TermGraph;
  readonly #loose: LooseGraph;
  readonly #word: readonly number[];
  /** By place in the word, the bits of the characters from there on. */
  readonly #needed: number[];
  readonly #looseness: Looseness;
  readonly #interrupt: Interrupt | undefined;
  readonly #found: LooseMatch[] = [];
  readonly #isAnywhere: boolean;
  /** Which word of an arc's summary tells best whether a later part may be the word, and the word's bit in it. */
  readonly #clue: number;
  readonly #clueBit: number;
  #visits = 0;
  /** Of the match under way. */
  #offset = 0;
  #isInside = false;
  #length = 0;
  #edits = 0;

  constructor(graph: TermGraph, loose: LooseGraph, word: number[], looseness: Looseness, interrupt?: Interrupt) {
    this.#graph = graph;
    this.#loose = loose;
    this.#word = word;
    this.#looseness = looseness;
    this.#interrupt = interrupt;
    this.#isAnywhere = looseness.from === "anywhere";
    const hasPair = word.length > 1 && looseness.maxEdits === 0 && kindOf(String.fromCodePoint(word[0])) === LETTER;
    this.#clue = hasPair ? PAIRS : INITIALS;
    this.#clueBit = hasPair ? pairBits(word[0], bitOf(word[1])) : bitOf(word[0]);
    this.#needed = new Array(word.length + 1).fill(0);
    for (let at = word.length - 1; at >= 0; at--) this.#needed[at] = this.#needed[at + 1] | bitOf(word[at]);
  }

  run(): LooseMatch[] {
    const root = rootOf(this.#graph);
    this.#follow(root, 0, this.#graph.size, 0, SILENT, 0, this.#looseness.maxEdits, NOTHING_OWED);
    if (this.#looseness.from !== "start") this.#seek(root, 0, this.#graph.size, 0, SILENT);
    return this.#found;
  }

  /** Follows the word from each place below `node` where it may begin. */
  #seek(node: number, first: number, end: number, depth: number, kind: number): void {
    const { nodes, labels, targets, ranks } = this.#graph;
    const { initials, kinds, ofNodes, ofArcs } = this.#loose;
    const { maxEdits } = this.#looseness;
    const isAnywhere = this.#isAnywhere;
    const needed = this.#needed[0];
    const initial = this.#word[0];
    const shortest = this.#word.length - maxEdits;
    this.#countVisit();
    for (let arc = nodes[node + FIRST_ARC], arcsEnd = nodes[node + END_ARC]; arc < arcsEnd; arc++) {
      const letter = labels[arc];
      const child = targets[arc];
      const summary = ARC_WORDS * arc;
      const goesOn = isAnywhere
        ? hasAtMost(needed & ~ofNodes[child + BELOW], maxEdits)
        : (ofArcs[summary + this.#clue] & this.#clueBit) !== 0 &&
          hasAtMost(needed & ~ofArcs[summary + BELOW], maxEdits);
      if (!goesOn && initials[letter] !== initial) continue;
      const from = first + ranks[arc];
      const to = arc + 1 < arcsEnd ? first + ranks[arc + 1] : end;
      const nextKind = kinds[letter] || kind;
      const isInside = (breaksAfter(kind) & nextKind & ~SIGN) === 0;
      if (initials[letter] === initial && kind !== SILENT && (isAnywhere || !isInside)) {
        this.#offset = depth;
        this.#isInside = isInside;
        const next = this.#after(letter, 0);
        if (next > 0) this.#follow(child, from, to, depth + 1, nextKind, next, maxEdits, NOTHING_OWED);
      }
      if (goesOn && ofNodes[child + LONGEST] >= shortest && depth < DEEPEST)
        this.#seek(child, from, to, depth + 1, nextKind);
    }
  }

  /** Matches the word from `at` on, with `spare` edits. Halfway through a swap, the character `owed` must come first. */
  #follow(
    node: number,
    first: number,
    end: number,
    depth: number,
    kind: number,
    at: number,
    spare: number,
    owed: number,
  ): void {
    const { initials, kinds, ofNodes } = this.#loose;
    const word = this.#word;
    const left = word.length - at;
    // Each character that is nowhere below takes an edit, and so does each that there is no room for.
    if (!hasAtMost(this.#needed[Math.min(at, word.length)] & ~ofNodes[node + BELOW], spare)) return;
    if (left - spare > ofNodes[node + LONGEST] || depth > DEEPEST) return;
    this.#countVisit();
    if (left <= spare && owed === NOTHING_OWED && depth > this.#offset) {
      this.#length = depth - this.#offset;
      this.#edits = this.#looseness.maxEdits - spare + Math.max(left, 0);
      this.#finish(node, first, end, depth, kind, Math.max(-left, 0));
      if (spare === 0 || left < 0) return;
    }

    const { nodes, labels, targets, ranks } = this.#graph;
    const wanted = owed !== NOTHING_OWED ? owed : left > 0 ? word[at] : -2;
    const mayEdit = spare > 0 && owed === NOTHING_OWED && !(at === 0 && this.#looseness.keepsInitial);
    for (let arc = nodes[node + FIRST_ARC], arcsEnd = nodes[node + END_ARC]; arc < arcsEnd; arc++) {
      const letter = labels[arc];
      const initial = initials[letter];
      const isPassed = kinds[letter] === SILENT || (kinds[letter] === SIGN && this.#mayPass(initial, kind, at));
      if (initial !== wanted && !mayEdit && !isPassed) continue;
      const child = targets[arc];
      const from = first + ranks[arc];
      const to = arc + 1 < arcsEnd ? first + ranks[arc + 1] : end;
      const nextKind = kinds[letter] || kind;
      const next = initial !== wanted ? -1 : owed !== NOTHING_OWED ? at : this.#after(letter, at);
      if (next >= 0) this.#follow(child, from, to, depth + 1, nextKind, next, spare, NOTHING_OWED);
      else if (isPassed) this.#follow(child, from, to, depth + 1, nextKind, at, spare, owed);
      if (next >= 0 || !mayEdit || kinds[letter] === SILENT || (left <= 0 && kinds[letter] === SIGN)) continue;

      // The word lacks this character, has another in its place, has one or two more before it, or has it swapped.
      if (!isPassed) this.#follow(child, from, to, depth + 1, nextKind, at, spare - 1, NOTHING_OWED);
      if (left > 0) this.#follow(child, from, to, depth + 1, nextKind, at + 1, spare - 1, NOTHING_OWED);
      for (let extra = 1; extra <= spare && extra < left; extra++) {
        if (word[at + extra] !== initial) continue;
        this.#follow(child, from, to, depth + 1, nextKind, at + extra + 1, spare - extra, NOTHING_OWED);
        if (extra === 1) this.#follow(child, from, to, depth + 1, nextKind, at + 2, spare - 1, word[at]);
      }
    }
  }

  /** The place after a letter whose first folded character is the word's at `at`, or -1 if its others differ. */
  #after(letter: number, at: number): number {
    const folded = this.#loose.folds[letter];
    const word = this.#word;
    for (let i = 1; i < folded.length && at + i < word.length; i++) if (folded[i] !== word[at + i]) return -1;
    return at + folded.length;
  }

  /** A sign inside the word is passed over, so `nodejs` finds `node.js`. But `314` is not `3.14`. */
  #mayPass(sign: number, kindBefore: number, at: number): boolean {
    if (at === 0 || at >= this.#word.length) return false;
    return kindBefore !== DIGIT || (sign !== POINT && sign !== COMMA) || this.#word[at] > 0x39;
  }

  /** The word is used up, and `rest` characters after it. Notes the terms whose part ends here or, if allowed, further on. */
  #finish(node: number, first: number, end: number, depth: number, kind: number, rest: number): void {
    const { nodes, labels, targets, ranks } = this.#graph;
    const { kinds } = this.#loose;
    const completes = this.#edits <= this.#looseness.maxEditsToComplete;
    if (rest > 0 && !completes) return;
    this.#countVisit();
    if (rest > REST_A_CHARACTER * Math.max(this.#word.length - 2, 0) || depth > DEEPEST) {
      this.#note(first, end, rest, false);
      return;
    }
    if (shortestOf(nodes[node + SHAPE]) === 0) this.#note(first, first + 1, rest, false);
    for (let arc = nodes[node + FIRST_ARC], arcsEnd = nodes[node + END_ARC]; arc < arcsEnd; arc++) {
      const nextKind = kinds[labels[arc]];
      const from = first + ranks[arc];
      const to = arc + 1 < arcsEnd ? first + ranks[arc + 1] : end;
      if ((breaksAfter(kind) & nextKind) !== 0) this.#note(from, to, rest, true);
      else if (nextKind === SILENT) this.#finish(targets[arc], from, to, depth + 1, kind, rest);
      else if (completes) this.#finish(targets[arc], from, to, depth + 1, kind, rest + 1);
    }
  }

  #countVisit(): void {
    if (++this.#visits % VISITS_AN_INTERRUPT === 0) this.#interrupt?.(VISITS_AN_INTERRUPT * VISIT_STEPS);
  }

  #note(first: number, end: number, rest: number, goesOn: boolean): void {
    const offset = this.#offset;
    const isPart = goesOn || offset > 0;
    const isInside = this.#isInside;
    this.#found.push({ first, end, edits: this.#edits, offset, length: this.#length, rest, isInside, isPart });
  }
}

/** Whether no more than `count` bits are set, for a count up to 2. */
function hasAtMost(bits: number, count: number): boolean {
  const lessOne = bits & (bits - 1);
  return (count === 0 ? bits : count === 1 ? lessOne : lessOne & (lessOne - 1)) === 0;
}
