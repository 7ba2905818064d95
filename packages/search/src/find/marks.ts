import { toCodePoints } from "@termata/automaton/support";
import type { FieldToken } from "@termata/index/internal";
import type { LooseMatch } from "@termata/terms/internal";
import type { Meter } from "../scoring/meter.js";
import type { Subject } from "../scoring/scorer.js";
import type { Span } from "../search-box/typed-text.js";
import { fold, isUnspaced, SEAMS } from "./fold.js";
import { firstPositionIn, type PhrasePostings, type Run, termsOf } from "./runs.js";

/** Cutting a token down costs about this many steps. */
const TOKEN_STEPS = 32;

/** The stretches of the subject that `term`, one of the run's, matched. */
export function termTokens(
  { reading: { inversion }, match }: Run,
  term: string,
  subject: Subject,
  meter: Meter,
): FieldToken[] {
  const tokens = groupByTerm(subject.tokens(inversion)).get(term) ?? [];
  if (!match || (!match.isPart && match.rest === 0)) return tokens;
  const spans = new Map<string, Span>();
  return tokens.map((token) => {
    meter.spend(TOKEN_STEPS);
    const text = subject.textOf(inversion, token);
    const span = spans.get(text) ?? narrow(term, text, match);
    spans.set(text, span);
    const { start, position, index } = token;
    return span.end - span.start === text.length
      ? token
      : { term, start: start + span.start, end: start + span.end, position, index };
  });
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
export function phraseTokens(run: Run, posting: number, subject: Subject, meter: Meter): FieldToken[] {
  const { inversion, probes } = run.reading;
  const { positions, frequencies, words } = run.phrase as PhrasePostings;
  const first = firstPositionIn(run, posting);
  const starts = new Set(positions.subarray(first, first + frequencies[posting]));
  return words.flatMap((runs, word) =>
    runs
      .flatMap((inner) => termsOf(inner, subject.doc).flatMap((term) => termTokens(inner, term, subject, meter)))
      .filter(({ position }) => !inversion.hasPositions || starts.has(position - probes[word].position)),
  );
}

/** The part of `text`, which gave `term`, that matched. A completion goes on to the end of its part. */
function narrow(term: string, text: string, { offset, length, rest, isInside }: LooseMatch): Span {
  const chars = [...term];
  // A term and its text may differ in length, but they fold alike. If not, the analyzer has made another word of it.
  if (fold(text) !== fold(term)) return { start: 0, end: text.length };
  const indexAfter = (count: number): number => indexOfFolded(text, fold(chars.slice(0, count).join("")).length);
  const start = offset === 0 ? 0 : indexAfter(offset);
  const typedEnd = indexAfter(offset + length);
  const end = rest === 0 || isInside || isUnspaced(text) ? typedEnd : endOfPart(text, typedEnd);
  return { start, end };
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
