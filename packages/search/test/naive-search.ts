// A search that reads every document, and random queries to hold the engine against it.
import {
  BooleanQuery,
  BoostQuery,
  ConstantScoreQuery,
  FuzzyQuery,
  MatchAllQuery,
  PhraseQuery,
  rewrites,
  TermInSetQuery,
  TermQuery,
  TermRangeQuery,
  WildcardQuery,
} from "@termata/search";
import { editDistance, toNativeRegExp } from "@termata/testkit";

export const WORDS = ["a", "b", "c", "ab", "abc", "bca", "cab", "abca", "ccc", "é", "𐐨"];

export function randomDocument(random, id) {
  // Early words are common and late ones rare, as in real text.
  const word = () => WORDS[Math.min(random.below(WORDS.length), random.below(WORDS.length))];
  return {
    id,
    text: Array.from({ length: random.below(7) }, word).join(" "),
    price: random.pick([null, -1.5, 0, 9, 10, 100]),
  };
}

/** Whether the terms can take distinct tokens, so that the starts they imply lie within `slop`. */
function hasPhrase(words, terms, slop, taken = []) {
  const starts = taken.map((position, i) => position - i);
  if (Math.max(...starts) - Math.min(...starts) > slop) return false;
  return (
    taken.length === terms.length ||
    words.some(
      (word, i) => word === terms[taken.length] && !taken.includes(i) && hasPhrase(words, terms, slop, [...taken, i]),
    )
  );
}

/** A query, and a test of whether a document matches it. */
export function randomQuery(random, depth = 2) {
  const word = () => random.pick(WORDS);
  const wordsOf = ({ text }) => text.split(" ").filter(Boolean);
  const anyWord = (query, test) => ({ query, matches: (document) => wordsOf(document).some(test) });
  const rewrite = random.pick([
    rewrites.constantScoreBlended,
    rewrites.constantScore,
    rewrites.scoringBoolean,
    rewrites.constantScoreAuto(),
    rewrites.topTermsBoostOnly(50),
  ]);
  const [first, second, third] = [word(), word(), word()];
  const term = () => anyWord(new TermQuery("text", first), (other) => other === first);
  const leaves = [
    term,
    term,
    term,
    () => ({ query: new MatchAllQuery(), matches: () => true }),
    () => anyWord(new FuzzyQuery("text", first, { maxEdits: 1 }), (other) => editDistance(first, other) <= 1),
    () =>
      anyWord(new TermInSetQuery("text", [first, second], { rewrite }), (other) => other === first || other === second),
    () => {
      const pattern = random.text("abc*?", 1, 3);
      return anyWord(new WildcardQuery("text", pattern, { rewrite }), (other) =>
        toNativeRegExp("wildcard", pattern).test(other),
      );
    },
    () => {
      const [terms, slop] = [[first, second, third].slice(random.below(2)), random.below(4)];
      return {
        query: new PhraseQuery("text", terms, { slop }),
        matches: (document) => hasPhrase(wordsOf(document), terms, slop),
      };
    },
    () => {
      const [gte, lt] = [random.pick([-2, 0, 9]), random.pick([0, 10, 1000])];
      return {
        query: new TermRangeQuery("price", { gte, lt }, { rewrite }),
        matches: ({ price }) => price !== null && price >= gte && price < lt,
      };
    },
  ];
  const kind = depth === 0 ? 0 : random.below(6);
  if (kind === 0) return random.pick(leaves)();
  if (kind === 1) {
    const { query, matches } = randomQuery(random, depth - 1);
    return { query: random.pick([new BoostQuery(query, 2.5), new ConstantScoreQuery(query)]), matches };
  }

  const some = (count) => Array.from({ length: count }, () => randomQuery(random, random.below(depth)));
  const rarely = () => some(random.below(4) === 0 ? 1 : 0);
  const groups = { must: rarely(), filter: rarely(), mustNot: rarely(), should: some(random.below(5)) };
  const minimumShouldMatch = random.pick([0, 0, 0, 1, 2]);
  const required = [...groups.must, ...groups.filter];
  const count = (clauses, document) => clauses.filter(({ matches }) => matches(document)).length;
  return {
    query: new BooleanQuery({
      ...Object.fromEntries(Object.entries(groups).map(([name, clauses]) => [name, clauses.map(({ query }) => query)])),
      minimumShouldMatch,
    }),
    matches: (document) =>
      count(required, document) === required.length &&
      count(groups.mustNot, document) === 0 &&
      count(groups.should, document) >= Math.max(minimumShouldMatch, required.length === 0 ? 1 : 0),
  };
}
