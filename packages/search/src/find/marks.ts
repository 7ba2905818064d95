import { toCodePoints } from "@termata/automaton/support";
import type { FieldToken } from "@termata/index/internal";
import type { LooseMatch } from "@termata/terms/internal";
import type { Fragment } from "../highlight/highlights.js";
import type { Subject } from "../scoring/scorer.js";
import type { Span } from "../search-box/typed-text.js";
import { fold, isUnspaced, SEAMS } from "./fold.js";
import { firstPositionIn, type PhrasePostings, type Run, termsOf } from "./runs.js";

/** The stretches of the subject that `term`, one of the run's, matched. */
export function termTokens({ reading: { inversion }, match }: Run, term: string, subject: Subject): Fragment[] {
  const tokens = groupByTerm(subject.tokens(inversion)).get(term) ?? [];
  const isPartial = match && (match.isPart || match.rest > 0);
  return tokens.map((token) => ({
    ...token,
    ...(isPartial && narrow(token, subject.textOf(inversion, token), match)),
    isFragment: true,
  }));
}

const groupsOf = /* @__PURE__ */ new WeakMap<readonly FieldToken[], Map<string, FieldToken[]>>();

/** A long field may have thousands of matching terms, and is read once for them all. */
function groupByTerm(tokens: readonly FieldToken[]): Map<string, FieldToken[]> {
  let groups = groupsOf.get(tokens);
  if (!groups) {
    groups = new Map();
    for (const token of tokens) if (!groups.get(token.term)?.push(token)) groups.set(token.term, [token]);
    groupsOf.set(tokens, groups);
  }
  return groups;
}

/** The tokens of the phrase's words: where it stands, or in a field without positions wherever they do. */
export function phraseTokens(run: Run, posting: number, subject: Subject): Fragment[] {
  const { inversion, probes } = run.reading;
  const { positions, frequencies, words } = run.phrase as PhrasePostings;
  const first = firstPositionIn(run, posting);
  const starts = new Set(positions.subarray(first, first + frequencies[posting]));
  return words.flatMap((runs, word) =>
    runs
      .flatMap((inner) => termsOf(inner, subject.doc).flatMap((term) => termTokens(inner, term, subject)))
      .filter(({ position }) => !inversion.hasPositions || starts.has(position - probes[word].position)),
  );
}

/** The part of `token`, which the document writes as `text`, that matched. A completion goes on to the end of its part. */
function narrow(token: FieldToken, text: string, { offset, length, rest, isInside }: LooseMatch): Span {
  const chars = [...token.term];
  // A term and its text may differ in length, but they fold alike. If not, the analyzer has made another word of it.
  if (fold(text) !== fold(token.term)) return token;
  const indexAfter = (count: number): number => indexOfFolded(text, fold(chars.slice(0, count).join("")).length);
  const start = offset === 0 ? 0 : indexAfter(offset);
  const typedEnd = indexAfter(offset + length);
  const end = rest === 0 || isInside || isUnspaced(text) ? typedEnd : endOfPart(text, typedEnd);
  return { start: token.start + start, end: token.start + end };
}

/** The index in `text` after the characters that fold to its first `length` units, and after their accents. */
function indexOfFolded(text: string, length: number): number {
  let index = 0;
  let folded = 0;
  for (const codePoint of toCodePoints(text)) {
    const char = String.fromCodePoint(codePoint);
    const added = fold(char).length;
    if (folded >= length && added > 0) break;
    folded += added;
    index += char.length;
  }
  return index;
}

const END_OF_PART = /* @__PURE__ */ new RegExp(`${SEAMS.source}|[^\\p{L}\\p{M}\\p{N}\\p{Cf}]|$`, "gu");

function endOfPart(text: string, from: number): number {
  END_OF_PART.lastIndex = from;
  return (END_OF_PART.exec(text) as RegExpExecArray).index;
}
