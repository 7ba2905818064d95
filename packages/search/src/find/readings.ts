import { toCodePoints } from "@termata/automaton/support";
import { type Field, standardAnalyzer } from "@termata/index";
import { type Inversion, inversionOf } from "@termata/index/internal";
import type { Looseness } from "@termata/terms/internal";
import { isSpelled } from "../queries/values.js";
import { hasWords, outermost, type Piece, type TypedText, typosAllowed } from "../search-box/typed-text.js";
import type { Operator } from "../syntax/leaf-queries.js";
import { fold, INNER_SIGNS, isIdeographic, isUnspaced } from "./fold.js";
import type { SynonymMatch, Thesaurus } from "./synonyms.js";
import { READING_WEIGHTS } from "./weights.js";

/** How `find` reads text. */
export interface ReadingRules {
  readonly operator: Operator;
  /** The most edits in a word. */
  readonly maxEdits: number;
  readonly thesaurus: Thesaurus;
}

/** What to ask a dictionary for: one term, the terms that loosely have a folded word, or both. */
export interface Probe {
  readonly term?: string;
  readonly loose?: Looseness & { readonly word: string };
  /** Its place in a phrase. */
  readonly position: number;
}

/**
 * What a reading does. A word is known if a document has one of its plain readings.
 *
 *     plain      matches
 *     regrouped  matches, but proves nothing: `in to` does not show that `into` is spelled rightly
 *     guess      matches, and is tried only for an unknown word
 *     hint       is tried only for a known word, and only adds to the score of what matches anyway
 */
export type Role = "plain" | "regrouped" | "guess" | "hint";

/** One way to read the typed words from `first` to `last`, in one field. Several probes are a phrase. */
export interface Reading {
  readonly role: Role;
  readonly first: number;
  readonly last: number;
  readonly field: Field;
  /** Its place among the searched fields. */
  readonly fieldIndex: number;
  readonly inversion: Inversion;
  readonly probes: readonly Probe[];
  readonly kind: keyof typeof READING_WEIGHTS;
  readonly weight: number;
}

type Way = Pick<Reading, "role" | "kind" | "probes"> & { readonly isStemmed?: true };

/** Past this many words a text was pasted, and its other words are only looked up as they are. */
export const MAX_FORGIVEN_WORDS = 48;
/** No word is longer. What is, such as a hash or an address, is not searched for typos or missing spaces. */
export const MAX_FORGIVEN_LENGTH = 48;
/** As in `get own property names`. */
const MAX_JOINED_WORDS = 4;
/**
 * With fewer characters than these, a reading finds words by chance. To vary a word is to split it or find like ones.
 */
const SHORTEST_INSIDE = 3;
const SHORTEST_UNFINISHED_TYPO = 4;
const SHORTEST_TO_VARY = 4;
const SHORTEST_UNFINISHED_JOIN = 5;

/** Every way to read `typed` in `fields`. It asks no index, and is linear in the words. */
export function readingsOf(typed: TypedText, fields: readonly Field[], rules: ReadingRules): Reading[] {
  const synonyms = rules.thesaurus.matchesIn(typed.words);
  return fields.flatMap((field, fieldIndex) => {
    const readings: Reading[] = [];
    const add = ({ first, last }: Pick<Piece, "first" | "last">, ways: Iterable<Way>): void => {
      for (const { role, kind, probes, isStemmed } of ways) {
        const inversion = inversionOf(field, { asWritten: !isStemmed });
        readings.push({ role, first, last, field, fieldIndex, inversion, probes, kind, weight: READING_WEIGHTS[kind] });
      }
    };
    if (!hasWords(field)) for (const piece of typed.piecesFor(field)) add(piece, asValue(piece, field, typed));
    if (!isSpelled(field)) return readings;

    // The words of a keyword are its parts.
    const pieces = typed.piecesBy(hasWords(field) ? field.analyzer : standardAnalyzer);
    for (const run of rules.operator === "AND" ? groupIdeographs(pieces) : pieces.map((piece) => [piece])) {
      const [piece] = run;
      if (run.length > 1) add({ first: piece.first, last: run[run.length - 1].last }, [asSequence(run, field)]);
      else add(piece, asWord(piece, field, typed, rules));
    }
    for (const [span, way] of joins(typed)) add(span, [way]);
    for (const match of synonyms) add(match, asSynonyms(match, field));
    return readings;
  });
}

/** Whether the text stops in the middle of `span`, for all that one can tell. `flutter?` is finished. */
function isOpen(span: Pick<Piece, "end">, { text }: TypedText): boolean {
  return span.end === text.length;
}

/** A probe for the terms that have `word` with no edits. */
function loosely(word: string, from: Looseness["from"], completes: boolean, position = 0): Probe {
  return { loose: { word, from, maxEdits: 0, maxEditsToComplete: completes ? 0 : -1 }, position };
}

function* asValue(piece: Piece, field: Field, typed: TypedText): Generator<Way> {
  // A keyword that is just a word is read as one.
  if (isSpelled(field) && piece.first === piece.last && /^[\p{L}\p{N}]+$/u.test(piece.written)) return;
  const probe = isSpelled(field) ? loosely(fold(piece.written), "start", isOpen(piece, typed)) : { position: 0 };
  yield { role: "plain", kind: "the word", probes: [{ ...probe, term: piece.analyzed }] };
}

function* asWord(piece: Piece, field: Field, typed: TypedText, rules: ReadingRules): Generator<Way> {
  const { written, analyzed } = piece;
  const word = fold(written);
  const { length } = toCodePoints(word);
  const isGrowing = isOpen(piece, typed);
  if (analyzed === undefined) {
    if (isGrowing) yield { role: "plain", probes: [loosely(word, "start", true)], kind: "the word" };
    return;
  }

  const isRunOn = length > 1 && isUnspaced(word);
  // One letter would find the `s` of every `Kant's`.
  const from = isRunOn ? "anywhere" : length > 1 || (!hasWords(field) && isIdeographic(word)) ? "part" : "start";
  const term = hasWords(field) ? written : typed.text.slice(piece.start, piece.end);
  const hasMore = !hasWords(field) && /\S/.test(typed.text.charAt(piece.start - 1) + typed.text.charAt(piece.end));
  const kind = hasMore ? "some of the word" : "the word";
  yield { role: "plain", kind, probes: [{ ...loosely(word, from, isGrowing || isRunOn), term }] };
  if (field.analyzer.unstemmed)
    yield { role: "plain", probes: [{ term: analyzed, position: 0 }], kind: "its stem", isStemmed: true };
  // `Kant's` and `l'eau` without what clings to them, and `max_retries` as `maxRetries` is indexed.
  for (const bare of new Set([word.replace(/^\p{L}'(?=...)|(?<=...)'s$/u, ""), word.replace(INNER_SIGNS, "")]))
    if (bare !== word) yield { role: "plain", probes: [loosely(bare, from, false)], kind: "the word without signs" };

  const isForgiven = piece.first < MAX_FORGIVEN_WORDS || piece.last === typed.words.length - 1;
  if (!isForgiven || length < 2 || length > MAX_FORGIVEN_LENGTH) return;
  const maxEdits = Math.min(typosAllowed(word), rules.maxEdits);
  yield* guesses(word, length, maxEdits, isGrowing);
  if (!hasWords(field) || length < SHORTEST_TO_VARY) return;
  yield* splits(word, isGrowing);
  const hint = {
    word,
    from: "start",
    keepsInitial: true,
    maxEdits: Math.min(maxEdits, 1),
    maxEditsToComplete: isGrowing ? -1 : 0,
  } as const;
  yield { role: "hint", probes: [{ loose: hint, position: 0 }], kind: "a like word" };
}

/** An unknown word may be unfinished, lie inside a longer one, or have typos. */
function* guesses(word: string, length: number, maxEdits: number, isGrowing: boolean): Generator<Way> {
  // A number inside another is another number.
  if (!/^[\d.,]+$/.test(word))
    yield {
      role: "guess",
      probes: [loosely(word, length < SHORTEST_INSIDE ? "part" : "anywhere", true)],
      kind: "the word",
    };
  if (maxEdits === 0) return;
  const maxEditsToComplete = isGrowing && length >= SHORTEST_UNFINISHED_TYPO ? 1 : -1;
  yield {
    role: "guess",
    probes: [{ loose: { word, from: "part", maxEdits, maxEditsToComplete }, position: 0 }],
    kind: "the word",
  };
}

/** The word as two. One letter and a word stand together by chance, as in `a long`, so that is only a guess. */
function* splits(word: string, isGrowing: boolean): Generator<Way> {
  const chars = [...word];
  const signs = Array.from(word.matchAll(INNER_SIGNS), ({ 0: sign, index }) => [index, index + sign.length]);
  const halves =
    signs.length > 0
      ? signs.map(([end, start]) => [word.slice(0, end), word.slice(start)])
      : chars.slice(1).map((_, i) => [chars.slice(0, i + 1).join(""), chars.slice(i + 1).join("")]);
  for (const [head, tail] of halves) {
    if (/\d$/.test(head) && /^\d/.test(tail)) continue;
    const phrase = (completes: boolean): Probe[] => [
      loosely(head, "start", false),
      loosely(tail, "start", completes, 1),
    ];
    const isLikely = head.length > 1 && tail.length > 1;
    const completes = isGrowing && tail.length >= SHORTEST_INSIDE;
    if (isLikely) yield { role: "regrouped", probes: phrase(false), kind: "the word split" };
    if (!isLikely || completes) yield { role: "guess", probes: phrase(completes), kind: "the word split" };
  }
}

/** Each few neighbours as one word. */
function* joins(typed: TypedText): Generator<[Pick<Piece, "first" | "last">, Way]> {
  const words = typed.words.slice(0, MAX_FORGIVEN_WORDS);
  const folded = words.map(({ term }) => fold(term));
  for (let first = 0; first < words.length; first++) {
    for (let last = first + 1; last < Math.min(first + MAX_JOINED_WORDS, words.length); last++) {
      if (isIdeographic(folded[last]) || (/\d$/.test(folded[last - 1]) && /^\d/.test(folded[last]))) break;
      const word = folded.slice(first, last + 1).join("");
      const completes = isOpen(words[last], typed) && word.length >= SHORTEST_UNFINISHED_JOIN;
      yield [
        { first, last },
        { role: "regrouped", probes: [loosely(word, "part", completes)], kind: "the words joined" },
      ];
    }
  }
}

/** `pieces` in groups: those of Han or Hiragana that follow each other with no space, and each other one alone. */
function groupIdeographs(pieces: readonly Piece[]): Piece[][] {
  const groups: Piece[][] = [];
  const isCharacter = ({ written, analyzed }: Piece): boolean => analyzed !== undefined && isIdeographic(written);
  for (const [i, piece] of pieces.entries()) {
    const before = pieces[i - 1];
    if (before?.end === piece.start && isCharacter(before) && isCharacter(piece)) groups[groups.length - 1].push(piece);
    else groups.push([piece]);
  }
  return groups;
}

function asSequence(pieces: readonly Piece[], field: Field): Way {
  const terms = pieces.map(({ written }) => written);
  const probes = hasWords(field)
    ? terms.map((term, position) => ({ term, position }))
    : [loosely(fold(terms.join("")), "part", false)];
  return { role: "plain", probes, kind: "the word" };
}

function* asSynonyms({ others }: SynonymMatch, field: Field): Generator<Way> {
  for (const other of others) {
    // In lower case a word has the same positions whether or not the analyzer splits it at capitals.
    const tokens = hasWords(field)
      ? outermost(field.analyzer.analyze(other.toLowerCase()))
      : [{ term: other, position: 0 }];
    const isStemmed = field.analyzer.unstemmed && true;
    const probes = tokens.map(({ term, position }) => ({
      ...(isStemmed ? {} : loosely(fold(term), tokens.length === 1 ? "part" : "start", false)),
      term,
      position: position - tokens[0].position,
    }));
    if (probes.length > 0) yield { role: "plain", probes, kind: "a synonym", isStemmed };
  }
}
