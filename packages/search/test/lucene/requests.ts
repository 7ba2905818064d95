import { deepStrictEqual, ok } from "node:assert";
import { rewrites } from "@termata/search";
import { Random, searchWorkload } from "@termata/testkit";

const LUCENE_REWRITES = [
  "constantScore",
  "constantScoreBoolean",
  "scoringBoolean",
  "topTermsScoring",
  "topTermsBoostOnly",
  "topTermsBlended",
];

/** Requests by class: the workload, random mixtures of it, ranges, and its patterns under each rewrite. */
export function requestsFor(documents, seed, perClass) {
  const random = new Random(seed);
  const workload = searchWorkload(documents, seed, perClass);
  const queries = (...classes) => classes.flatMap((name) => workload[name].map(({ query }) => query));
  const fuzzy = queries("fuzzy-1", "fuzzy-2");
  const exact = queries("term", "or", "and", "phrase");
  const patterns = queries("prefix", "infix", "regexp");

  // Where a fuzzy term's expansions meet an equal term in one disjunction, Lucene merges them and keeps the statistics
  // of whichever its hash map gives first. So a mixture has at most one, behind a boost, which stops the merging.
  const mixture = (depth, unusedFuzzy = [random.pick(fuzzy)]) => {
    const clause = () => {
      const kind = random.below(8);
      if (kind === 0 && unusedFuzzy.length > 0) return `${unusedFuzzy.pop()}^1.5`;
      if (kind === 1 && depth > 0) return `(${mixture(depth - 1, unusedFuzzy)})`;
      const query = `${random.pick(["", "", "", "title:"])}(${random.pick(kind < 5 ? exact : patterns)})`;
      return query + random.pick(["", "", "^2", "^0.3"]);
    };
    // The first clause is never negated: a group of only negations is where we depart from Lucene.
    let text = random.pick(["", "", "+"]) + clause();
    for (let more = 1 + random.below(3); more > 0; more--) {
      text +=
        random.pick([" ", " ", " ", " OR ", " AND ", " || ", " && "]) +
        random.pick(["", "", "", "", "+", "-", "NOT ", "!"]) +
        clause();
    }
    return text;
  };
  const many = (count, make) => Array.from({ length: count }, () => ({ field: "text", ...make() }));
  const word = () => random.pick(workload.term).query;

  return {
    ...workload,
    mixtures: many(8 * perClass, () => ({ query: mixture(2), operator: random.pick(["OR", "OR", "AND"]) })),
    ranges: many(perClass, () => {
      const from = word();
      return {
        query: `${random.pick("[{")}${random.pick([from, from, "*"])} TO ${random.pick([word(), `${from.slice(0, 3)}z`, "*"])}${random.pick("]}")}`,
      };
    }),
    "short fuzzy": many(perClass, () => ({ query: `${word().slice(0, 1 + random.below(4))}~${random.below(3)}` })),
    ...Object.fromEntries(
      LUCENE_REWRITES.map((rewrite) => [
        rewrite,
        many(perClass, () => ({ query: random.pick(patterns), rewrite, size: random.pick([3, 50]) })),
      ]),
    ),
  };
}

/** Our answer to a request for Lucene. */
export function answer(engine, { field, query, operator, rewrite, size, limit }) {
  const method = typeof rewrites[rewrite] === "function" ? rewrites[rewrite](size) : rewrites[rewrite];
  try {
    return engine.search(query, { fields: [field], operator, rewrite: method, limit, documents: false });
  } catch (error) {
    return { error: error.name.replace(/Error$/, "") };
  }
}

/** The same total, and the same best scores within 1e-4. */
export function expectSameAnswer(ours, theirs, request) {
  const label = JSON.stringify(request);
  deepStrictEqual(
    [label, ours.error, ours.total, ours.hits?.length],
    [label, theirs.error, theirs.total, theirs.hits?.length],
  );
  for (const [i, { score }] of (theirs.hits ?? []).entries())
    ok(Math.abs(ours.hits[i].score - score) < 1e-4, `${label}: ${ours.hits[i].score}, not ${score}`);
}

/** The part of WordNet that the recorded answers are about. */
export const recordedDocuments = (synsets) => synsets.filter((_, i) => i % 10 === 0);
