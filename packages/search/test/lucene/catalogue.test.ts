import { SearchEngine } from "@termata/search";
import { Random } from "@termata/testkit";
import { LuceneCatalogue } from "@termata/testkit/lucene-catalogue";
import { afterAll, beforeAll, expect, it } from "vitest";

const DAY_MS = 86_400_000;
const WORDS = ["red", "red", "red", "green", "green", "blue", "lamp", "desk", "chair", "rare"];
/** By code point the emoji comes last, and by UTF-16 unit it would not. */
const KEYWORDS = ["Acme", "acme", "Bolt", "a", "ab", "b", "é", "\uff5a", "😀", "10", "9"];

const random = new Random();
/** Few values for each field, so that sorts and counts often tie. */
const VALUES = {
  brand: () => random.pick(KEYWORDS),
  tags: () => random.pick(KEYWORDS) + random.pick(KEYWORDS),
  price: () => (random.below(40) - 10) / 4,
  sizes: () => random.pick([-1e12, 0.1, 1e12, random.below(300), random.below(300)]),
  added: () => (random.below(30) - 5) * 400 * DAY_MS,
  inStock: () => random.below(3) > 0,
};
const TYPES = {
  brand: "keyword",
  tags: "keyword",
  price: "number",
  sizes: "number",
  added: "date",
  inStock: "boolean",
};
const NAMES = Object.keys(TYPES);
const fields = { text: {}, ...Object.fromEntries(NAMES.map((name) => [name, { type: TYPES[name] }])) };

const several = (most, make) => Array.from({ length: random.below(most + 1) }, make);
const documents = Array.from({ length: 6000 }, (_, i) => ({
  id: `d${i}`,
  text: [random.pick(WORDS), ...several(5, () => random.pick(WORDS))].join(" "),
  ...Object.fromEntries(
    NAMES.filter(() => random.below(5) > 0).map((name) => [
      name,
      name === "tags" || name === "sizes" ? several(4, VALUES[name]) : VALUES[name](),
    ]),
  ),
}));

const isOrdered = (name) => TYPES[name] === "number" || TYPES[name] === "date";

function rangeIn(name) {
  const [low, high] = [VALUES[name](), VALUES[name]()].sort((a, b) => a - b);
  if (low === high) return { gte: low, lte: high };
  return random.pick([{ gte: low }, { lt: high }, { gt: low, lte: high }, { gte: low, lt: high }]);
}

function conditionOn(name) {
  const kinds = [VALUES[name], () => several(4, VALUES[name]), () => null];
  return random.pick(isOrdered(name) ? [...kinds, () => rangeIn(name), () => rangeIn(name)] : kinds)();
}

function facetOn(name) {
  if (isOrdered(name) && random.below(2)) return { ranges: [rangeIn(name), ...several(3, () => rangeIn(name))] };
  return { limit: random.pick([1, 3, 10, 1000]) };
}

const forSome = (most, make) =>
  Object.fromEntries(several(most, () => random.pick(NAMES)).map((name) => [name, make(name)]));

const requests = Array.from({ length: 1000 }, () => ({
  query: random.pick(["*:*", "red", "rare", "green lamp", "+red +desk", '"red green"', "blue -chair", "r*"]),
  filter: forSome(random.below(3), conditionOn),
  sort: Object.entries(forSome(3, () => random.pick(["asc", "desc"]))).map(([field, order]) => ({ field, order })),
  facets: forSome(3, facetOn),
  limit: random.pick([1, 10, 200]),
}));

/** A row of a facet in the form that Lucene gives. */
function asLucene(name, { value, count, ...range }) {
  if (value === undefined) return { value: JSON.stringify(range), count };
  return { value: TYPES[name] === "date" ? new Date(value).getTime() : isOrdered(name) ? value : String(value), count };
}

const lucene = new LuceneCatalogue();
const answers = [];
beforeAll(async () => {
  await lucene.loadDocuments(documents, fields);
  for (const request of requests) answers.push(await lucene.search({ field: "text", ...request }));
});
afterAll(() => lucene.close());

function inBatches(...starts) {
  const engine = new SearchEngine({ fields });
  for (const [i, start] of starts.entries()) engine.addAll(documents.slice(start, starts[i + 1]));
  return engine;
}

it.each([
  ["one segment", () => inBatches(0)],
  ["many segments", () => inBatches(0, 3000, 5000, 5700, 5990, 5999)],
  ["a loaded file", () => SearchEngine.fromBytes(inBatches(0, 4500).toBytes({ compress: true }))],
])("filters, sorts and counts facets as Lucene 10 does, in %s", (_, build) => {
  const engine = build();
  for (const [i, { query, ...options }] of requests.entries()) {
    const { total, hits, facets = {} } = engine.search(query, { ...options, fields: ["text"], documents: false });
    const counts = Object.entries(facets).map(([name, rows]) => [name, rows.map((row) => asLucene(name, row))]);
    const theirs = {
      ...answers[i],
      hits: answers[i].hits?.map(({ id, score }) => ({ id, score: Math.fround(score) })),
    };
    expect({ total, hits, facets: Object.fromEntries(counts) }, JSON.stringify(requests[i])).toEqual(theirs);
  }
  expect(answers.filter(({ total }) => total > 10).length).toBeGreaterThan(requests.length / 2);
});
