import type { Field } from "@termata/index";
import { OTHER_FIELDS, type Role } from "@termata/search/internal";
import { anyOf, bestOf, constant, type Dsl, NOTHING } from "../searching/dsl.js";
import type { Requests } from "../searching/requests.js";
import type { Translator } from "../searching/translate.js";
import { fieldWeights } from "./field-weights.js";
import { joinBonus, rowBonuses } from "./rows.js";
import { type Scope, survey, type Word } from "./survey.js";
import { isTerm } from "./ways.js";

/** By default a cluster takes 1,024 clauses, and the filter needs some of them. */
const CLAUSES_FOR_WORDS = 520;
const CLAUSES_FOR_ROWS = 380;
/** The most words that are read, so that each has some of those clauses. */
export const MAX_WORDS = 64;

/** Where a word has more ways than clauses, they are kept in this order. */
const ROLES: readonly Role[] = ["plain", "guess", "regrouped", "hint"];
/** BM25's tf for one mention in a field of the mean length. A clause that BM25 cannot score gets this. */
const TYPICAL_TF = 1 / 2.2;
/** An idf below this is too near 0 to divide by, as the cluster's own also counts removed documents. */
const LEAST_SURE_IDF = 0.3;

/** What scoring a word needs beside the word. */
interface Ranking {
  readonly weights: ReadonlyMap<Field, number>;
  readonly wordCount: number;
  readonly translator: Translator;
}

/** The query of `find` for `text`: the embedded engine's readings and weights, in the clauses that a cluster has. */
export async function findDsl(text: string, scope: Scope, translator: Translator, requests: Requests): Promise<Dsl> {
  const [all, weights] = await Promise.all([survey(text, scope, requests), fieldWeights(scope.fields, requests)]);
  const words = all.filter(({ rarity }) => rarity > 0);
  if (words.length === 0 || all.some(({ rarity, isRequired }) => rarity === 0 && isRequired)) return NOTHING;

  const ranking = { weights, wordCount: words.length, translator };
  const must: Dsl[] = [];
  const optional: Dsl[] = [];
  const bonuses = rowBonuses(words, scope.fields, CLAUSES_FOR_ROWS);
  for (const { isRequired, rarity, ways } of words) {
    const kept = bestWays(ways, CLAUSES_FOR_WORDS / words.length);
    const hints = kept.filter(({ reading }) => reading.role === "hint");
    const matching = kept.slice(0, kept.length - hints.length);
    (isRequired ? must : optional).push(wordDsl(matching, rarity, ranking));
    const itself = matching.filter(isTerm).map(({ dsl }) => dsl);
    if (hints.length > 0) bonuses.push({ bool: { must: wordDsl(hints, rarity, ranking), must_not: itself } });
  }
  return {
    bool: must.length > 0 ? { must, should: [...optional, ...bonuses] } : { must: anyOf(optional), should: bonuses },
  };
}

/**
 * As many of `ways` as take `maxClauses` clauses. A phrase takes one for each word, and a term one more to rule out
 * hints.
 */
function bestWays(ways: Word["ways"], maxClauses: number): Word["ways"] {
  let left = maxClauses;
  return ways
    .toSorted((a, b) => ROLES.indexOf(a.reading.role) - ROLES.indexOf(b.reading.role) || b.weight - a.weight)
    .filter((way) => {
      left -= isTerm(way) ? 2 : way.reading.probes.length;
      return left >= 0;
    });
}

/** A word scores by its best way in each field: in full in the best field, and less in the others. */
function wordDsl(ways: Word["ways"], rarity: number, { weights, wordCount, translator }: Ranking): Dsl {
  const byField = new Map<Field, Dsl[]>();
  for (const { reading, dsl, weight, lookup, idf = 0 } of ways) {
    const worth = rarity * weight * (weights.get(reading.field) as number);
    const bonus = rarity * weight * reading.field.boost * joinBonus(reading.last - reading.first + 1, wordCount);
    // The boost trades the term's own idf for the word's.
    const scored =
      lookup && idf >= LEAST_SURE_IDF
        ? { term: { [lookup.name]: { value: lookup.value, boost: translator.bm25Boost(worth / idf) } } }
        : constant(dsl, worth * TYPICAL_TF + bonus);
    byField.set(reading.field, [...(byField.get(reading.field) ?? []), scored]);
  }
  return bestOf(
    Array.from(byField.values(), (clauses) => bestOf(clauses, 0)),
    OTHER_FIELDS,
  );
}
