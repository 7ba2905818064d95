import { END_ARC, FIRST_ARC, NODE_WORDS, rootOf, type TermGraph } from "../graph/graph.js";

/** Makes a character plain: it gives none for one that cannot be seen, and several for a ligature. */
export type Fold = (char: string) => string;

/** The kinds of character, a bit each. A term breaks into parts where the kind changes, and around an ideograph. */
export const SILENT = 0;
export const LETTER = 1;
export const DIGIT = 2;
export const SIGN = 4;
export const IDEOGRAPH = 8;
const KIND_BITS = 4;

/*
 * A node's summary lies at the node's own index. It speaks of the folded characters below the node.
 *
 *     BELOW          the bits of them all
 *     BEYOND_BREAK   the bits of those that follow a break which lies below the node
 *     REACH          the longest remainder │ the kinds that can come next (4 bits)
 */
export const BELOW = 0;
export const BEYOND_BREAK = 1;
export const REACH = 2;

/** What a loose walk knows of a graph. */
export interface LooseGraph {
  /** By letter: the code points that it folds to, the first of them or -1, and their kind. */
  readonly folds: readonly (readonly number[])[];
  readonly initials: Int32Array;
  readonly kinds: Uint8Array;
  readonly summaries: Int32Array;
}

const known = /* @__PURE__ */ new WeakMap<TermGraph, LooseGraph & { readonly fold: Fold }>();

/** The first call for a graph is one pass over its arcs. */
export function looseGraphOf(graph: TermGraph, fold: Fold): LooseGraph {
  let loose = known.get(graph);
  if (loose?.fold !== fold) {
    loose = { ...summarize(graph, fold), fold };
    known.set(graph, loose);
  }
  return loose;
}

/** The bit of a folded character. The letters from a to z share theirs with no digit or sign. */
export function bitOf(codePoint: number): number {
  if (codePoint > 0x7f) return 1 << codePoint;
  return codePoint >= 0x61 && codePoint <= 0x7a ? 1 << (codePoint - 0x61) : 1 << (26 + (codePoint % 6));
}

/** The kinds that begin a new part after a character of this kind. */
export function breaksAfter(kind: number): number {
  return ((LETTER | DIGIT | SIGN) & ~kind) | IDEOGRAPH;
}

/** The longest remainder in a `REACH`. */
export function longestIn(reach: number): number {
  return reach >>> KIND_BITS;
}

/** The bits of the characters in the parts that begin at `node` or below it, if a character of `kind` leads there. */
export function inLaterParts(summaries: Int32Array, node: number, kind: number): number {
  return summaries[node + ((summaries[node + REACH] & breaksAfter(kind)) === 0 ? BEYOND_BREAK : BELOW)];
}

function kindOf(folded: string): number {
  if (folded === "") return SILENT;
  if (/^[\p{sc=Han}\p{sc=Hiragana}]/u.test(folded)) return IDEOGRAPH;
  return /^[\p{L}\p{M}]/u.test(folded) ? LETTER : /^\p{N}/u.test(folded) ? DIGIT : SIGN;
}

function summarize(graph: TermGraph, fold: Fold): LooseGraph {
  const { nodes, labels, targets, alphabet } = graph;
  const texts = Array.from(alphabet.codePoints, (codePoint) => fold(String.fromCodePoint(codePoint)));
  const folds = texts.map((text) => Array.from(text, (char) => char.codePointAt(0) as number));
  const kinds = Uint8Array.from(texts, kindOf);
  const bits = Int32Array.from(folds, (folded) => folded.reduce((all, codePoint) => all | bitOf(codePoint), 0));
  const summaries = new Int32Array(nodes.length);
  for (let node = 0, root = rootOf(graph); node <= root; node += NODE_WORDS) {
    let longest = 0;
    let nextKinds = 0;
    for (let arc = nodes[node + FIRST_ARC]; arc < nodes[node + END_ARC]; arc++) {
      const letter = labels[arc];
      const child = targets[arc];
      summaries[node + BELOW] |= bits[letter] | summaries[child + BELOW];
      summaries[node + BEYOND_BREAK] |= inLaterParts(summaries, child, kinds[letter]);
      longest = Math.max(longest, folds[letter].length + longestIn(summaries[child + REACH]));
      nextKinds |= kinds[letter];
    }
    summaries[node + REACH] = (longest << KIND_BITS) | nextKinds;
  }
  return { folds, initials: Int32Array.from(folds, (folded) => folded[0] ?? -1), kinds, summaries };
}
