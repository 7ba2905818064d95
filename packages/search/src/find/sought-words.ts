import type { Field } from "@termata/index";
import { isLive, type Segment } from "@termata/index/internal";
import { idf } from "../scoring/bm25.js";
import { hasWords, TypedText } from "../search-box/typed-text.js";
import type { Searcher } from "../searcher.js";
import { INNER_SIGNS, SEAMS } from "./fold.js";
import { lookUp } from "./look-up.js";
import {
  MAX_FORGIVEN_LENGTH,
  MAX_FORGIVEN_WORDS,
  type Reading,
  type ReadingRules,
  type Role,
  readingsOf,
} from "./readings.js";
import type { Run } from "./runs.js";

/** A typed word, and what stands for it in an index. */
export interface SoughtWord {
  readonly term: string;
  /** Its place among the typed words. */
  readonly place: number;
  readonly isRequired: boolean;
  /** One idf for all its readings, so that none gains by being rare. 0 if nothing stands for it. */
  readonly rarity: number;
  /** By segment. */
  readonly runs: readonly Run[][];
}

/** Typed text, as an index reads it. */
export interface SoughtText {
  readonly text: string;
  readonly words: readonly SoughtWord[];
}

/** A word while its readings are tried. */
interface Trial {
  readonly runs: Run[][];
  /** The roles of the readings that found a document which is not removed. A filter plays no part. */
  readonly found: Set<Role>;
}

/**
 * Looks up the readings of `text`. Where the index lacks a word such as `buffer.toString`, its parts take its place.
 */
export function seek(text: string, fields: readonly Field[], rules: ReadingRules, searcher: Searcher): SoughtText {
  const typed = new TypedText(text, fields);
  const readings = readingsOf(typed, fields, rules);
  const required = requiredWords(typed, fields);
  // A stop word is spelled rightly, though no document has it.
  const trials = typed.words.map(
    (_, place): Trial => ({
      runs: searcher.segments.map(() => []),
      found: new Set(required.has(place) ? [] : ["plain"]),
    }),
  );
  const tryReading = (reading: Reading): void => {
    const covered = trials.slice(reading.first, reading.last + 1);
    let isFound = false;
    for (let segment = 0; segment < searcher.segments.length; segment++) {
      for (const run of lookUp(reading, searcher, segment)) {
        isFound ||= hasLiveDocument(run, searcher.segments[segment]);
        for (const { runs } of covered) runs[segment].push(run);
      }
    }
    if (isFound) for (const { found } of covered) found.add(reading.role);
  };
  readings.filter(({ role }) => role === "plain" || role === "regrouped").forEach(tryReading);
  readings
    .filter(({ role, first }) => role === (trials[first].found.has("plain") ? "hint" : "guess"))
    .forEach(tryReading);

  const cut = cutUnknownWords(typed, trials);
  if (cut !== text) return seek(cut, fields, rules, searcher);
  const words = trials.map((trial, place) => ({
    term: typed.words[place].term,
    place,
    isRequired: rules.operator === "AND" && required.has(place),
    rarity: rarityOf(trial, searcher),
    runs: trial.runs,
  }));
  // A pasted text repeats its commonest words, which are the dearest to score and tell the least.
  const isRepeat = ({ term, place }: SoughtWord): boolean =>
    place >= MAX_FORGIVEN_WORDS && words.findIndex((other) => other.term === term) < place;
  return { text, words: words.filter((word) => (word.rarity > 0 || word.isRequired) && !isRepeat(word)) };
}

/** The text with spaces for the signs in each unknown word, and between the parts of each that nothing stands for. */
export function cutUnknownWords({ text, words }: TypedText, trials: readonly { found: ReadonlySet<Role> }[]): string {
  if (words.length > MAX_FORGIVEN_WORDS) return text;
  return words.reduceRight((cut, { start, end }, place) => {
    const { found } = trials[place];
    if (found.has("plain") || end - start > MAX_FORGIVEN_LENGTH) return cut;
    const word = text.slice(start, end);
    const spaced = word.replace(INNER_SIGNS, " ");
    return (
      cut.slice(0, start) + (spaced === word && found.size === 0 ? word.replace(SEAMS, " ") : spaced) + cut.slice(end)
    );
  }, text);
}

/** The places of the words that `AND` requires: those that are no stop words. */
export function requiredWords(typed: TypedText, fields: readonly Field[]): Set<number> {
  if (!fields.some(hasWords)) return new Set(typed.words.keys());
  const required = new Set<number>();
  for (const { first, last, analyzed } of fields.filter(hasWords).flatMap((field) => typed.piecesFor(field)))
    for (let place = first; place <= last && analyzed !== undefined; place++) required.add(place);
  return required;
}

function hasLiveDocument({ list, from, to }: Run, segment: Segment): boolean {
  for (let posting = from; posting < to; posting++) if (isLive(segment, list.docs[posting])) return true;
  return false;
}

/** A word is as common as in the field that has it most. A term counts by its weight beside the best, squared. */
function rarityOf({ runs, found }: Trial, { schema, documentCount }: Searcher): number {
  const frequencies = schema.inversions.map(() => 0);
  let bestWeight = 0;
  for (const segmentRuns of runs) {
    for (const { reading, from, to, weight } of segmentRuns) {
      if (reading.role === "hint" || !found.has(reading.role)) continue;
      frequencies[reading.inversion.slot] += (to - from) * weight * weight;
      bestWeight = Math.max(bestWeight, weight);
    }
  }
  return bestWeight === 0 ? 0 : idf(Math.min(Math.max(...frequencies) / bestWeight ** 2, documentCount), documentCount);
}
