import { checkBound, checkType } from "@termata/automaton/support";
import { type Field, standardAnalyzer } from "@termata/index";
import type { Inversion } from "@termata/index/internal";
import { checkLength } from "@termata/patterns/internal";
import { maxClausesOf, type QueryLimits } from "../limits.js";
import { MatchAllQuery } from "../queries/match-all-query.js";
import { hashOf, Query, sameItems } from "../queries/query.js";
import { NO_MATCHES, type Weight } from "../scoring/scorer.js";
import type { Searcher } from "../searcher.js";
import type { Operator } from "../syntax/leaf-queries.js";
import { operatorOf } from "../syntax/parse-query.js";
import { FindScorer } from "./find-scorer.js";
import type { ReadingRules } from "./readings.js";
import { termsOf } from "./runs.js";
import { searchedFields } from "./searched-fields.js";
import { seek } from "./sought-words.js";
import { checkSynonyms, type Synonyms, type Thesaurus } from "./synonyms.js";
import { WordScorer } from "./word-scorer.js";

/** How `find` reads what was typed. */
export interface FindRules {
  readonly operator?: Operator;
  /** `false`, or the most edits in a word. */
  readonly typos?: boolean | number;
  readonly synonyms?: Synonyms | Thesaurus;
}

/** More words than a long paragraph has are not read, nor more characters than they could take. */
const MAX_WORDS = 256;
const MAX_CHARACTERS = 16 * MAX_WORDS;

/** The query of `find`. Empty text matches every document. */
export function findQuery(text: string, fields: readonly Field[], rules: FindRules, limits: QueryLimits): Query {
  checkLength(text, "query", limits);
  const checked = checkRules(rules);
  return text.trim() === "" ? new MatchAllQuery() : new FindQuery(firstWords(text, limits), fields, checked);
}

/** `rules` with their defaults. Throws for one that is not valid. */
export function checkRules({ operator, typos = true, synonyms }: FindRules): ReadingRules {
  checkType(typeof typos === "boolean" || typeof typos === "number", "typos", "false or a number", typos);
  const maxEdits = typeof typos === "number" ? checkBound(typos, "typos") : typos ? Infinity : 0;
  return { operator: operatorOf({ operator }), maxEdits, thesaurus: checkSynonyms(synonyms) };
}

/** As much of `text` as `find` reads. */
export function firstWords(text: string, limits: QueryLimits): string {
  const maxWords = Math.min(MAX_WORDS, maxClausesOf(limits));
  if (text.length <= maxWords) return text;
  const head = text.trimStart().slice(0, MAX_CHARACTERS);
  const surplus = standardAnalyzer.analyze(head)[maxWords];
  return surplus ? `${head.slice(0, surplus.start)} ` : head;
}

/** Typed text. How a word is read depends on what the index has, so that is settled only when it runs. */
class FindQuery extends Query {
  readonly #text: string;
  readonly #fields: readonly Pick<Field, "name" | "boost">[];
  readonly #rules: ReadingRules;

  constructor(text: string, fields: readonly Field[], rules: ReadingRules) {
    super();
    this.#text = text;
    this.#fields = fields;
    this.#rules = rules;
  }

  equals(other: unknown): boolean {
    return other instanceof FindQuery && sameItems(other.#key(), this.#key());
  }

  hashCode(): number {
    return hashOf(...this.#key());
  }

  /** The syntax does not read it. */
  toString(): string {
    return `find(${JSON.stringify(this.#text)})`;
  }

  /** @internal */
  override weigh(searcher: Searcher, boost: number): Weight {
    const fields = this.#fieldsIn(searcher);
    const { text, words } = seek(this.#text, fields, this.#rules, searcher);
    if (words.length === 0) return NO_MATCHES;
    const searched = searchedFields(fields, text, searcher);
    return (segment) => {
      const isMissing = words.map(({ runs }) => runs[segment].length === 0);
      if (isMissing.every(Boolean) || words.some(({ isRequired }, i) => isRequired && isMissing[i])) return undefined;
      const space = searcher.workspace(segment);
      const scorers = words.map((word) => new WordScorer(word, searched, segment, space));
      return new FindScorer(scorers, boost, space);
    };
  }

  /** Notes each term that makes a document match. */
  termsSought(searcher: Searcher, note: (inversion: Inversion, term: string) => void): void {
    const { words } = seek(this.#text, this.#fieldsIn(searcher), this.#rules, searcher);
    for (const run of words.flatMap(({ runs }) => runs.flat())) {
      if (run.reading.role === "hint") continue;
      searcher.meter.spend(run.to - run.from);
      for (const term of termsOf(run)) note(run.reading.inversion, term);
    }
  }

  /** The query may have been made by another engine. */
  #fieldsIn({ schema }: Searcher): Field[] {
    return this.#fields.flatMap(({ name }) => schema.fields.get(name) ?? []);
  }

  #key(): (string | number)[] {
    const { operator, maxEdits, thesaurus } = this.#rules;
    const fields = this.#fields.flatMap(({ name, boost }) => [name, boost]);
    return [this.#text, operator, maxEdits, JSON.stringify(thesaurus.groups), ...fields];
  }
}
