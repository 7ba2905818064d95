import { lowerBound, toCodePoints } from "@termata/automaton/support";
import { decodeLength, type FieldToken, readableTerm } from "@termata/index/internal";
import type { LooseMatch } from "@termata/terms/internal";
import type { Evidence, Subject } from "../scoring/scorer.js";
import { fold, isUnspaced, SEAMS } from "./fold.js";
import { firstPositionIn, listOfRun, type PhrasePostings, type Run } from "./runs.js";
import type { WordScorer } from "./word-scorer.js";

/** A value with no parts, or with these. */
export function part(value: number, description: string, parts: readonly Evidence[] = []): Evidence {
  return { value, description, parts };
}

/** The terms that stand for a word in the subject, each with the text that it matched. */
export function explainWord(scorer: WordScorer, subject: Subject): Evidence {
  const { doc } = subject;
  const score = scorer.scoreOf(doc);
  const { runs, postings, count } = scorer.table;
  const terms = runs.slice(0, count).map((run, i): Evidence => {
    const { reading, phrase, weight } = run;
    const posting = postings[i];
    const term = phrase ? undefined : termOf(run, posting);
    const name = term === undefined ? nameOfPhrase(run) : readableTerm(reading.inversion, term);
    const tokens = term === undefined ? phraseTokens(run, posting, subject) : termTokens(run, term, subject);
    const value = scorer.scoreOfPosting(run, posting, doc);
    const parts = [
      part(reading.field.boost, "boost"),
      part(scorer.word.rarity, "idf of the typed word"),
      part(weight, `weight of ${describe(run)}`),
      part(scorer.saturationOf(run, posting, doc), "tf, from", [
        part(listOfRun(run).frequencies[posting], "frequency"),
        part(decodeLength(run.postings.lengths[doc]), "length of the field"),
      ]),
    ];
    // A hint is a likeness, and no match to show.
    const marks = reading.role === "hint" ? undefined : { inversion: reading.inversion, tokens };
    return { value, description: `${reading.field.name}:${name}, the product of`, parts, marks };
  });
  const description = `${JSON.stringify(scorer.word.term)}, by the best term of each field: the best field in full, and half of the others`;
  return part(
    score,
    description,
    terms.sort((a, b) => b.value - a.value),
  );
}

function describe({ reading, match }: Run): string {
  const ways = [
    reading.role,
    match?.edits && (match.edits === 1 ? "with a typo" : `with ${match.edits} typos`),
    match?.isInside ? "inside a longer word" : match?.rest && "completed",
    match?.isPart && !match.isInside && "as a part of the term",
  ];
  return ways.filter(Boolean).join(", ");
}

function termOf({ postings: { dictionary, starts } }: Run, posting: number): string {
  return dictionary.termAt(lowerBound(starts, posting + 1) - 1);
}

function nameOfPhrase({ reading }: Run): string {
  return `"${reading.probes.map(({ term, loose }) => term ?? loose?.word).join(" ")}"`;
}

function termTokens({ reading: { inversion }, match }: Run, term: string, subject: Subject): FieldToken[] {
  const tokens = groupByTerm(subject.tokens(inversion)).get(term) ?? [];
  return match ? tokens.map((token) => narrow(token, subject.textOf?.(inversion, token) ?? "", match)) : tokens;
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
function phraseTokens(run: Run, posting: number, subject: Subject): FieldToken[] {
  const { inversion, probes } = run.reading;
  const { positions, frequencies, words } = run.phrase as PhrasePostings;
  const first = firstPositionIn(run, posting);
  const starts = new Set(positions.subarray(first, first + frequencies[posting]));
  return words.flatMap((runs, word) =>
    runs
      .flatMap((inner) => termsIn(inner, subject.doc).flatMap((term) => termTokens(inner, term, subject)))
      .filter(({ position }) => !inversion.hasPositions || starts.has(position - probes[word].position)),
  );
}

function termsIn(run: Run, doc: number): string[] {
  const terms: string[] = [];
  const { docs, starts, dictionary } = run.postings;
  for (let ordinal = run.ordinal; starts[ordinal] < run.to; ordinal++) {
    const at = lowerBound(docs, doc, starts[ordinal], starts[ordinal + 1]);
    if (at < starts[ordinal + 1] && docs[at] === doc) terms.push(dictionary.termAt(ordinal));
  }
  return terms;
}

/** The part of `token`, which the document writes as `text`, that matched. A completion goes on to the end of its part. */
function narrow(token: FieldToken, text: string, { offset, length, rest, isInside, isPart }: LooseMatch): FieldToken {
  if (!isPart && rest === 0) return token;
  const chars = [...token.term];
  // A term and its text may differ in length, but they fold alike. If not, the analyzer has made another word of it.
  if (fold(text) !== fold(token.term)) return token;
  const indexAfter = (count: number): number => indexOfFolded(text, fold(chars.slice(0, count).join("")).length);
  const start = offset === 0 ? 0 : indexAfter(offset);
  const typedEnd = indexAfter(offset + length);
  const end = rest === 0 || isInside || isUnspaced(text) ? typedEnd : endOfPart(text, typedEnd);
  return { ...token, start: token.start + start, end: token.start + end };
}

/** The end of the longest start of `text` that folds to no more than `length` units, or else ends inside a ligature. */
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
