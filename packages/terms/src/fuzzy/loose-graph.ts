import type { Interrupt } from "../enums/runs.js";
import { END_ARC, FIRST_ARC, NODE_WORDS, rootOf, type TermGraph } from "../graph/graph.js";

/** Makes a character plain: it gives none for one that cannot be seen, and several for a ligature. */
export type Fold = (char: string) => string;

/** The kinds of character, a bit each. A term breaks into parts where the kind changes, and around an ideograph. */
export const SILENT = 0;
export const LETTER = 1;
export const DIGIT = 2;
export const SIGN = 4;
export const IDEOGRAPH = 8;

/*
 * Summaries have three words each, and speak of folded characters. That of a node lies at the node's own index:
 *
 *     BELOW     the bits of all the characters below it
 *     LONGEST   its longest remainder
 *     NEXT      the bits of the characters that can come next, or next after signs
 *
 * That of an arc is of the parts that begin beyond it, which most terms do not have:
 *
 *     BELOW     the bits of the characters from their starts on
 *     INITIALS  the bits of their first characters
 *     PAIRS     the bits of their first two together, for those that begin with a letter
 */
export const BELOW = 0;
export const LONGEST = 1;
const NEXT = 2;
export const INITIALS = 1;
export const PAIRS = 2;
export const ARC_WORDS = 3;

/** What a loose walk knows of a graph. */
export interface LooseGraph {
  /** By letter: the code points that it folds to, the first of them or -1, and their kind. */
  readonly folds: readonly (readonly number[])[];
  readonly initials: Int32Array;
  readonly kinds: Uint8Array;
  readonly ofNodes: Int32Array;
  readonly ofArcs: Int32Array;
}

/** Summarizing stops for an interrupt after this many nodes. */
const NODES_A_STAGE = 4096;

/** The work that is done, or that an interrupt stopped. */
const known = /* @__PURE__ */ new WeakMap<
  TermGraph,
  { fold: Fold; stages: Generator<undefined, LooseGraph>; loose?: LooseGraph }
>();

/**
 * The first call for a graph is linear in its arcs, and keeps 12 bytes for each arc and node while the graph lives.
 * If `interrupt` stops it, the next call goes on from there.
 */
export function looseGraphOf(graph: TermGraph, fold: Fold, interrupt: Interrupt | undefined): LooseGraph {
  let work = known.get(graph);
  if (work?.fold !== fold) {
    work = { fold, stages: summarize(graph, fold) };
    known.set(graph, work);
  }
  while (!work.loose) {
    work.loose = work.stages.next().value;
    interrupt?.(NODES_A_STAGE);
  }
  return work.loose;
}

/** The bit of a folded character. The letters from a to z share theirs with no digit or sign. */
export function bitOf(codePoint: number): number {
  if (codePoint > 0x7f) return 1 << codePoint;
  return codePoint >= 0x61 && codePoint <= 0x7a ? 1 << (codePoint - 0x61) : 1 << (26 + (codePoint % 6));
}

/** The `PAIRS` of a character and each of those whose bits follow it: the same bits, turned by an amount of its own. */
export function pairBits(codePoint: number, following: number): number {
  const turn = (7 * codePoint) & 31;
  return (following << turn) | (following >>> -turn);
}

/** The kinds that begin a new part after a character of this kind. */
export function breaksAfter(kind: number): number {
  return ((LETTER | DIGIT | SIGN) & ~kind) | IDEOGRAPH;
}

/** The kind of a folded character. */
export function kindOf(folded: string): number {
  if (folded === "") return SILENT;
  if (/^[\p{sc=Han}\p{sc=Hiragana}]/u.test(folded)) return IDEOGRAPH;
  return /^[\p{L}\p{M}]/u.test(folded) ? LETTER : /^\p{N}/u.test(folded) ? DIGIT : SIGN;
}

function* summarize(graph: TermGraph, fold: Fold): Generator<undefined, LooseGraph> {
  const { nodes, labels, targets, alphabet } = graph;
  const texts = Array.from(alphabet.codePoints, (codePoint) => fold(String.fromCodePoint(codePoint)));
  const folds = texts.map((text) => Array.from(text, (char) => char.codePointAt(0) as number));
  const kinds = Uint8Array.from(texts, kindOf);
  const initials = Int32Array.from(folds, (folded) => folded[0] ?? -1);
  const bits = Int32Array.from(folds, (folded) => folded.reduce((all, codePoint) => all | bitOf(codePoint), 0));
  const ofNodes = new Int32Array(nodes.length);
  const ofArcs = new Int32Array(ARC_WORDS * targets.length);
  // By node, as for an arc that leads to it: one of a letter, one of a digit, and any other.
  const afterAny = Array.from({ length: 3 }, () => new Int32Array(nodes.length));
  const [afterLetter, afterDigit, afterOther] = afterAny;
  const include = (into: Int32Array, node: number, below: number, initial: number, pairs: number): void => {
    into[node + BELOW] |= below;
    into[node + INITIALS] |= initial;
    into[node + PAIRS] |= pairs;
  };

  const summarizeNode = (node: number): void => {
    for (let arc = nodes[node + FIRST_ARC]; arc < nodes[node + END_ARC]; arc++) {
      const letter = labels[arc];
      const child = targets[arc];
      const kind = kinds[letter];
      const folded = folds[letter];
      const below = bits[letter] | ofNodes[child + BELOW];
      const initial = kind === SILENT ? 0 : bitOf(initials[letter]);
      const startsNoPart = kind === SILENT || kind === SIGN;
      ofNodes[node + BELOW] |= below;
      ofNodes[node + LONGEST] = Math.max(ofNodes[node + LONGEST], folded.length + ofNodes[child + LONGEST]);
      ofNodes[node + NEXT] |= initial | (startsNoPart ? ofNodes[child + NEXT] : 0);

      const later = kind === LETTER ? afterLetter : kind === DIGIT ? afterDigit : afterOther;
      if (later[child + BELOW] !== 0) {
        include(ofArcs, ARC_WORDS * arc, later[child + BELOW], later[child + INITIALS], later[child + PAIRS]);
        for (const into of afterAny)
          include(into, node, later[child + BELOW], later[child + INITIALS], later[child + PAIRS]);
      }
      if (startsNoPart) continue;
      const following = folded.length > 1 ? bitOf(folded[1]) : ofNodes[child + NEXT];
      const pairs = kind === LETTER ? pairBits(initials[letter], following) : 0;
      include(afterOther, node, below, initial, pairs);
      if (kind !== LETTER) include(afterLetter, node, below, initial, pairs);
      if (kind !== DIGIT) include(afterDigit, node, below, initial, pairs);
    }
  };
  for (let node = 0, root = rootOf(graph); node <= root; node += NODE_WORDS) {
    summarizeNode(node);
    if ((node / NODE_WORDS + 1) % NODES_A_STAGE === 0) yield;
  }
  return { folds, initials, kinds, ofNodes, ofArcs };
}
