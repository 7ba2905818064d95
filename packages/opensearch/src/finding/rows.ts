import type { Field } from "@termata/index";
import { hasWords, IN_A_ROW, NEAR, NEAR_POSITIONS, pairWeight } from "@termata/search/internal";
import { termsName } from "../layout/names.js";
import { bestOf, constant, type Dsl } from "../searching/dsl.js";
import type { Word } from "./survey.js";
import { rowDsl } from "./ways.js";

/**
 * The bonuses for typed neighbours that stand together, the weightiest kinds first, in at most `maxClauses` clauses.
 */
export function rowBonuses(words: readonly Word[], fields: readonly Field[], maxClauses: number): Dsl[] {
  const withPositions = fields.filter((field) => hasWords(field) && field.positions);
  const pair = pairWeight(words.length - 1);
  // A pair in a row is also near, and the second pair of three is also a pair.
  const kinds = [
    { length: 2, share: pair * (1 - NEAR), slop: 0 },
    { length: 3, share: pair * (IN_A_ROW - 1), slop: 0 },
    { length: 2, share: pair * NEAR, slop: NEAR_POSITIONS - 1 },
  ];
  const bonuses: Dsl[] = [];
  let left = maxClauses;
  for (const { length, share, slop } of kinds) {
    for (let end = length; end <= words.length; end++) {
      const worth = share * Math.min(words[end - 2].rarity, words[end - 1].rarity);
      const row = words.slice(end - length, end);
      const clauses = withPositions.flatMap((field) => rowClauses(row, field, worth * field.boost, slop));
      // The cluster counts a clause for each position of a phrase.
      left -= length * clauses.length;
      if (left < 0) return bonuses;
      if (clauses.length > 0) bonuses.push(bestOf(clauses, 0));
    }
  }
  return bonuses;
}

/**
 * Where one reading stands for `count` of the typed words, they are in a row. This is each one's share of that bonus.
 */
export function joinBonus(count: number, wordCount: number): number {
  return count < 2 ? 0 : (pairWeight(Math.max(wordCount - 1, 1)) * (1 + IN_A_ROW * (count - 2))) / count;
}

/** The row in one field: with its last word whole, and completed. */
function rowClauses(row: readonly Word[], field: Field, worth: number, slop: number): Dsl[] {
  const name = termsName(field, { asWritten: true });
  const [from, to] = [row[0].place, row[row.length - 1].place];
  const clauses: Dsl[] = [];
  for (const isOpen of [false, true]) {
    const members = row.map(({ ways, place }) =>
      ways.flatMap(({ lookup, reading: { first, last, role }, weight }) => {
        // Words that are joined into one may reach out of the row, but not over another of its words.
        const fits =
          Math.max(first, from) === Math.min(last, to) && (lookup?.kind === "prefix") === (isOpen && place === to);
        return lookup?.name === name && fits && role !== "hint" ? { term: lookup.value, position: place, weight } : [];
      }),
    );
    if (members.some(({ length }) => length === 0)) continue;
    const weakest = Math.min(...members.map((some) => Math.max(...some.map(({ weight }) => weight))));
    clauses.push(constant(rowDsl(name, members.flat(), isOpen, slop), worth * weakest));
  }
  return clauses;
}
