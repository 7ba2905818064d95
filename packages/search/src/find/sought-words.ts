import type { Field } from "@termata/index";
import { idf } from "../scoring/bm25.js";
import { hasWords, TypedText } from "../search-box/typed-text.js";
import type { Searcher } from "../searcher.js";
import { INNER_SIGNS, SEAMS } from "./fold.js";
import { isSeen, lookUp } from "./look-up.js";
import { type Reading, type ReadingRules, type Role, readingsOf } from "./readings.js";
import type { Run } from "./runs.js";
import { W } from "./weights.js";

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
  /** The roles of the readings that found a document which the user may see. Nothing else decides how it is read. */
  readonly found: Set<Role>;
}

/** Looks up the readings of `text`. Where the index lacks a word such as `buffer.toString`, its parts take its place. */
export function seek(
  text: string,
  fields: readonly Field[],
  rules: ReadingRules,
  searcher: Searcher,
  mayCut = true,
): SoughtText {
  const typed = new TypedText(text, fields);
  const readings = readingsOf(typed, fields, rules);
  const trials: Trial[] = typed.words.map(() => ({ runs: searcher.segments.map(() => []), found: new Set() }));
  for (const reading of readings)
    if (reading.role === "plain" || reading.role === "regrouped") tryReading(reading, trials, searcher);
  const isKnown = trials.map(({ found }) => found.has("plain"));
  for (const reading of readings)
    if (reading.role === (isKnown[reading.first] ? "hint" : "guess")) tryReading(reading, trials, searcher);

  const cut = mayCut ? cutUnknownWords(typed, trials) : text;
  if (cut !== text) return seek(cut, fields, rules, searcher, false);
  const required = rules.operator === "AND" ? requiredWords(typed, fields) : new Set();
  const words = trials.map((trial, place) => ({
    term: typed.words[place].term,
    place,
    isRequired: required.has(place),
    rarity: rarityOf(trial, searcher),
    runs: trial.runs,
  }));
  return { text, words: words.filter(({ rarity, isRequired }) => rarity > 0 || isRequired) };
}

function tryReading(reading: Reading, trials: readonly Trial[], searcher: Searcher): void {
  const covered = trials.slice(reading.first, reading.last + 1);
  let isFound = false;
  for (let segment = 0; segment < searcher.segments.length; segment++) {
    for (const run of lookUp(reading, searcher, segment)) {
      isFound ||= isSeen(run, searcher, segment);
      for (const { runs } of covered) runs[segment].push(run);
    }
  }
  if (isFound) for (const { found } of covered) found.add(reading.role);
}

/** The text with spaces for the signs in each unknown word, and between the parts of each that nothing stands for. */
function cutUnknownWords({ text, words }: TypedText, trials: readonly Trial[]): string {
  let cut = text;
  for (let place = words.length - 1; place >= 0; place--) {
    const { found } = trials[place];
    if (found.has("plain")) continue;
    const { start, end } = words[place];
    const spaced = text.slice(start, end).replace(INNER_SIGNS, " ");
    const isWhole = spaced === text.slice(start, end);
    cut = cut.slice(0, start) + (isWhole && found.size === 0 ? spaced.replace(SEAMS, " ") : spaced) + cut.slice(end);
  }
  return cut;
}

/** The places of the words that are no stop words. */
function requiredWords(typed: TypedText, fields: readonly Field[]): Set<number> {
  if (!fields.some(hasWords)) return new Set(typed.words.keys());
  const required = new Set<number>();
  for (const { first, last, analyzed } of fields.filter(hasWords).flatMap((field) => typed.piecesFor(field)))
    for (let place = first; place <= last && analyzed !== undefined; place++) required.add(place);
  return required;
}

/** A word is as common as in the field that has it most. Readings much weaker than its best hardly count. */
function rarityOf({ runs, found }: Trial, { schema, documentCount }: Searcher): number {
  if (found.size === 0) return 0;
  const counted = runs.flatMap((all) => all.filter(({ reading: { role } }) => role !== "hint" && found.has(role)));
  const bestWeight = counted.reduce((best, { weight }) => Math.max(best, weight), 0);
  const frequencies = schema.inversions.map(() => 0);
  for (const { reading, from, to, weight } of counted)
    frequencies[reading.inversion.slot] += (to - from) * (weight / bestWeight) ** W.dfPower;
  return idf(Math.min(Math.max(...frequencies), documentCount), documentCount);
}
