import { type Automaton, levenshtein, termRange } from "@termata/automaton";
import { leavesOf, withAllTerms } from "@termata/readers";
import {
  AutomatonQuery,
  BooleanQuery,
  FuzzyQuery,
  MultiTermQuery,
  PrefixQuery,
  type Query,
  type QueryOptions,
  type SearchEngine,
  type Searcher,
  type TermDictionary,
  TermRangeQuery,
} from "@termata/search";
import { LIMITS, type Picture, pictureOf, withinLimits } from "./picture.js";

/** How one pattern of a query was answered, in all its fields together. */
export interface Walk {
  readonly pattern: string;
  readonly picture: Picture | undefined;
  readonly terms: readonly string[];
  readonly termCount: number;
  readonly nodesVisited: number;
  readonly dictionarySize: number;
}

const MAX_WALKS = 8;
const MAX_TERMS = 40;

/** How each pattern of `query` is answered. */
export function walksOf(engine: SearchEngine, query: Query, options: QueryOptions): Walk[] {
  const byPattern = new Map<string, MultiTermQuery[]>();
  for (const leaf of leavesOf(query)) {
    // A query that knows its terms only looks them up, and a range of numbers or dates is one run of them.
    if (!(leaf instanceof MultiTermQuery) || leaf.termsCount >= 0) continue;
    if (!engine.fields.some(({ name, type }) => name === leaf.field && (type === "text" || type === "keyword")))
      continue;
    const pattern = leaf.toString(leaf.field);
    byPattern.set(pattern, [...(byPattern.get(pattern) ?? []), leaf]);
  }
  return [...byPattern].slice(0, MAX_WALKS).map(([pattern, leaves]) => {
    const expanded = leaves.flatMap((leaf) => engine.expand(withAllTerms(leaf), options));
    const terms = [...new Set(expanded.map(({ term }) => term))].sort();
    const automaton = withinLimits(() => automatonOf(leaves[0]));
    let [nodesVisited, dictionarySize] = [0, 0];
    for (const leaf of leaves) {
      for (const dictionary of dictionariesOf(engine, leaf)) {
        const walk = leaf.termsEnum(dictionary);
        while (walk.advance());
        nodesVisited += walk.nodesVisited;
        dictionarySize += dictionary.size;
      }
    }
    const picture = automaton && pictureOf(automaton);
    return {
      pattern,
      picture,
      terms: terms.slice(0, MAX_TERMS),
      termCount: terms.length,
      nodesVisited,
      dictionarySize,
    };
  });
}

/**
 * `find` has no patterns to show, so these stand for part of its work: each word's typos, and the last one's endings.
 */
export function patternsOfWords(engine: SearchEngine, text: string): Query {
  const words = (text.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? []).slice(-MAX_WALKS);
  const typos = words.filter(({ length }) => length > 2).map((word) => `${word}~${word.length > 5 ? 2 : 1}`);
  const endings = /\p{L}$/u.test(text) ? [`${words.at(-1)}*`] : [];
  return new BooleanQuery({ should: [...typos, ...endings].map((pattern) => engine.parse(pattern)) });
}

/** The dictionaries that `leaf` walks. A rewrite method is shown them, so this one only looks. */
function dictionariesOf(engine: SearchEngine, leaf: MultiTermQuery): TermDictionary[] {
  let dictionaries: TermDictionary[] = [];
  const rewrite = (_: unknown, searcher: Searcher): Query => {
    dictionaries = searcher.dictionaries(leaf);
    return new BooleanQuery();
  };
  engine.rewrite(new PrefixQuery(leaf.field, "", { rewrite: { rewrite } }));
  return dictionaries;
}

function automatonOf(query: MultiTermQuery): Automaton | undefined {
  if (query instanceof AutomatonQuery) return query.automaton;
  if (query instanceof FuzzyQuery)
    return levenshtein(query.term, { ...LIMITS, maxEdits: query.maxEdits, transpositions: query.transpositions });
  if (!(query instanceof TermRangeQuery)) return undefined;
  const { gte, gt, lte, lt } = query;
  const isText = [gte, gt, lte, lt].every((bound) => typeof bound !== "number");
  return isText ? termRange({ gte, gt, lte, lt } as Record<string, string | undefined>, LIMITS) : undefined;
}
