import type { Field } from "@termata/index";
import {
  cutUnknownWords,
  idf,
  type ReadingRules,
  type Role,
  readingsOf,
  requiredWords,
  TypedText,
} from "@termata/search/internal";
import { anyOf, type Dsl, EVERYTHING } from "../searching/dsl.js";
import type { Requests } from "../searching/requests.js";
import { Census } from "./census.js";
import { correctionsOf } from "./corrections.js";
import { isTerm, type Way, waysOf } from "./ways.js";

/** A typed word, and what stands for it in the index. */
export interface Word {
  /** Its place among the typed words. */
  readonly place: number;
  readonly isRequired: boolean;
  /** One idf for all its ways, so that none gains by being rare. 0 if nothing stands for it. */
  readonly rarity: number;
  /** Each with the idf by which the cluster would score its term, if it has one. */
  readonly ways: readonly (Way & { readonly idf?: number })[];
}

/** How to read typed text. A filter plays no part, so that it only takes hits away. */
export interface Scope {
  readonly fields: readonly Field[];
  readonly rules: ReadingRules;
}

/** A word while its ways are tried. */
interface Trial {
  readonly ways: Way[];
  /** The roles that found a document. Nothing else decides how the word is read. */
  readonly found: Set<Role>;
}

/** How much a document counts towards a word's frequency, where it has only a completion or another weak reading. */
const WEAK_SHARE = 0.4;

/** Asks the cluster which words of `text` it has, and what may stand for the others. That is one request, or three. */
export async function survey(text: string, scope: Scope, requests: Requests): Promise<Word[]> {
  const typed = new TypedText(text, scope.fields);
  const readings = readingsOf(typed, scope.fields, scope.rules);
  const required = requiredWords(typed, scope.fields);
  // A stop word is spelled rightly, though no document has it.
  const trials = typed.words.map(
    (_, place): Trial => ({ ways: [], found: new Set(required.has(place) ? [] : ["plain"]) }),
  );
  const note = (way: Way): void => {
    for (const { ways } of trials.slice(way.reading.first, way.reading.last + 1)) ways.push(way);
  };
  for (const way of readings.flatMap(waysOf)) note(way);

  const census = new Census(requests);
  await attempt(trials, ["plain"], census);
  const isUnknown = ({ found }: Trial): boolean => !found.has("plain");
  const guesses = readings.filter(({ role, first }) => role === "guess" && isUnknown(trials[first]));
  for (const way of await correctionsOf(guesses, requests)) note(way);
  await attempt(trials.filter(isUnknown), ["regrouped", "guess"], census);

  const cut = cutUnknownWords(typed, trials);
  if (cut !== text) return survey(cut, scope, requests);
  const needsAll = scope.rules.operator === "AND";
  return trials.map((trial, place) => ({
    place,
    isRequired: needsAll && required.has(place),
    ...conclude(trial, census),
  }));
}

/** Notes which of `roles` find something for each word, and counts all that `conclude` asks about them. */
async function attempt(trials: readonly Trial[], roles: readonly Role[], census: Census): Promise<void> {
  const pairs = trials.flatMap((trial) => roles.map((role) => ({ trial, role, any: anyIn(trial, role) })));
  const tried = trials.flatMap(({ ways }) => ways.filter(({ reading }) => roles.includes(reading.role)));
  await census.take([
    EVERYTHING,
    ...pairs.map(({ any }) => any),
    ...tried.filter(isTerm).flatMap(({ dsl, lookup }) => [dsl, exists(lookup.name)]),
  ]);
  for (const { trial, role, any } of pairs) if (census.of(any) > 0) trial.found.add(role);
}

function conclude(trial: Trial, census: Census): Pick<Word, "rarity" | "ways"> {
  const { found } = trial;
  const roles: Role[] = found.has("plain") ? ["plain", "regrouped", "hint"] : [...found];
  const ways = trial.ways.filter((way) => roles.includes(way.reading.role) && (!isTerm(way) || census.of(way.dsl) > 0));
  const terms = ways.filter(isTerm);
  const bestWeight = Math.max(...terms.map(({ weight }) => weight));
  const ofBest = Math.max(0, ...terms.map(({ dsl, weight }) => (weight === bestWeight ? census.of(dsl) : 0)));
  const ofAny = Math.max(0, ...Array.from(found, (role) => census.of(anyIn(trial, role))));
  const frequency = ofBest > 0 ? Math.max(ofBest, WEAK_SHARE * ofAny) : ofAny;
  return {
    rarity: frequency > 0 ? idfAmong(frequency, census.of(EVERYTHING)) : 0,
    ways: ways.map((way) =>
      isTerm(way) ? { ...way, idf: idfAmong(census.of(way.dsl), census.of(exists(way.lookup.name))) } : way,
    ),
  };
}

/** Writes may come between two counts. */
function idfAmong(frequency: number, documentCount: number): number {
  return idf(frequency, Math.max(frequency, documentCount));
}

function anyIn({ ways }: Trial, role: Role): Dsl {
  return anyOf(ways.flatMap(({ reading, dsl }) => (reading.role === role ? dsl : [])));
}

function exists(field: string): Dsl {
  return { exists: { field } };
}
