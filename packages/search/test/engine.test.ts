import {
  createAnalyzer,
  FuzzyQuery,
  highlightHtml,
  SearchEngine,
  TermInSetQuery,
  TermQuery,
  TermRangeQuery,
} from "@termata/search";
import { check, property } from "@termata/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { engineOf, found } from "./helpers.js";

it("compares numbers by value, negative and fractional ones too", () => {
  const number = fc.oneof(fc.integer({ min: -20, max: 120 }), fc.double({ noNaN: true, noDefaultInfinity: true }));
  check(
    property(fc.array(number), number, number, (values, low, high) => {
      const engine = engineOf(values, { type: "number" });
      const expected = values.flatMap((value, id) => (value >= low && value < high ? [id] : []));
      for (const query of [
        `[${low} TO ${high}}`,
        new TermRangeQuery("text", { gte: low, lt: high }),
        new TermRangeQuery("text", { gte: String(low), lt: String(high) }),
      ]) {
        expect(engine.search(query, { limit: Infinity }).hits.map(({ id }) => id)).toEqual(expected);
      }
    }),
  );
});

it("finds numbers by term, however they are spelled", () => {
  const engine = engineOf([9, [9.5, 100], null], { type: "number" });
  for (const query of ["9.0", "text:9", new TermQuery("text", 9), new TermInSetQuery("text", ["9", 7])])
    expect(found(engine, query)).toEqual([9]);
  expect(["text:*", "100", "nine"].map((query) => engine.search(query).total)).toEqual([2, 1, 0]);
  expect(() => engine.search(new TermRangeQuery("text", { gte: "cheap" }))).toThrow(RangeError);
});

it("heeds field boosts, the fields to search, and missing values", () => {
  const engine = new SearchEngine({ id: "meta.key", fields: { text: {}, "author.name": { boost: 3 } } });
  engine.addAll([
    { meta: { key: "a" }, text: "ann", author: null },
    { meta: { key: "b" }, author: { name: "Ann" } },
    { meta: { key: "c" }, text: 1984 },
  ]);
  const ids = (...args) => engine.search(...args).hits.map(({ id }) => id);
  expect([ids("ann"), ids("ann", { fields: ["text"] }), ids("author.name:*"), ids("1984")]).toEqual([
    ["b", "a"],
    ["a"],
    ["b"],
    ["c"],
  ]);
});

it("keeps its own copy of a document, and leaves it out when asked", () => {
  const document = { id: 1, text: "dog", extra: { kept: ["\ud800"] } };
  const engine = engineOf([]);
  engine.add(document);
  const copy = structuredClone(document);
  document.text = "changed";
  engine.get(1).text = "changed";
  expect(engine.search("dog").hits[0].document).toEqual(copy);
  expect(Object.keys(engine.search("dog", { documents: false }).hits[0])).toEqual(["id", "score"]);
});

it.each([
  [[7], TypeError],
  [["a", { limit: -1 }], RangeError],
  [["a", { offset: 0.5 }], RangeError],
  [["a", { operator: "and" }], RangeError],
  [["a", { fields: ["nope"] }], RangeError],
  [["a", { fields: "text" }], TypeError],
  [["a", { timeoutMs: -1 }], RangeError],
  [["a", { rewrite: "constantScore" }], TypeError],
])("refuses search(...%j)", (args, type) => {
  expect(() => engineOf(["a"]).search(...args)).toThrow(type);
});

it("does not require a word that only a keyword field would keep", () => {
  const analyzer = createAnalyzer({ stopWords: ["of", "it"] });
  const engine = new SearchEngine({ fields: { text: { analyzer }, country: { type: "keyword" } } });
  engine.addAll([
    { id: 1, text: "king of rock & roll", country: "es" },
    { id: 2, text: "pasta", country: "it" },
  ]);
  const ids = (query) => engine.search(query, { operator: "AND", lenient: true }).hits.map(({ id }) => id);
  const queries = ["rock & roll", "king of rock", "king AND of AND rock", "(king of", "it", "king +of"];
  expect(queries.map(ids)).toEqual([[1], [1], [1], [1], [2], []]);
});

it("writes a phrase with stop words so that it reads back", () => {
  const engine = engineOf([], { analyzer: createAnalyzer({ stopWords: ["of"] }) });
  const query = engine.parse('"king of spain"');
  expect(engine.parse(query.toString()).equals(query)).toBe(true);
});

it("indexes what toJSON gives, as that is what it stores", () => {
  const engine = engineOf([]);
  engine.add({ text: "secret", toJSON: () => ({ id: 1, text: "shown" }) });
  expect([found(engine, "secret"), found(engine, "shown")]).toEqual([[], ["shown"]]);
});

it.each([
  [() => new TermRangeQuery("text", { from: "a" }), RangeError],
  [() => new FuzzyQuery("text", "a", 1), TypeError],
  [() => engineOf([]).search("a", 5), TypeError],
  [() => engineOf([]).search("a", { highlight: "no" }), TypeError],
  [() => engineOf([], {}, { accelerate: "no" }), TypeError],
  [() => highlightHtml("a", [], 5), TypeError],
])("refuses an argument that it would otherwise misread: %s", (call, error) => {
  expect(call).toThrow(error);
});
