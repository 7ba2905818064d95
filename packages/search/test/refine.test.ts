import {
  BooleanQuery,
  FuzzyQuery,
  PrefixQuery,
  RegexpQuery,
  rewrites,
  SearchEngine,
  TermInSetQuery,
  TermQuery,
  TermRangeQuery,
  WildcardQuery,
} from "@termata/search";
import { describe, expect, it, vi } from "vitest";
import { errorLike } from "./helpers.js";

const engine = new SearchEngine({
  fields: {
    title: {},
    brand: { type: "keyword", search: false },
    price: { type: "number" },
    added: { type: "date" },
    inStock: { type: "boolean" },
  },
});
engine.addAll([
  { id: 1, title: "Oak tree", brand: "Acme", price: 10, added: new Date("2024-05-31T23:59:59.999Z"), inStock: true },
  { id: 2, title: "Oak table", brand: "a OR b*", price: -5, added: "2024-06-01", inStock: false },
  { id: 3, title: "Secret oaken door", brand: "Bolt", price: [3, 50], added: Date.UTC(2023, 11, 31, 10, 30) },
  { id: 4, title: "Pine" },
]);
const ids = ({ hits }) => hits.map(({ id }) => id);
const matching = (query, options) => ids(engine.search(query, options)).sort();

describe("dates, booleans and comparisons in queries", () => {
  it.each([
    ["added:2024", [1, 2]],
    ["added:2024-05", [1]],
    ["added:2024-05-31", [1]],
    ["added:[* TO 2024-05-31]", [1, 3]],
    ["added:{2024-05 TO *]", [2]],
    ["added:[2023 TO 2024}", [3]],
    ["added:>2024-05-31", [2]],
    ["added:<=2024-05", [1, 3]],
    ["added:2023-12-31T10:30:00Z", [3]],
    ["added:>=2023-12-31T12:30+02:00 AND title:oak*", [1, 2, 3]],
    ['added:>"2023-12-31 10:30"', [1, 2]],
    ["added:(2023-12-31T10:30Z OR 2024-06)", [2, 3]],
    ["added:*", [1, 2, 3]],
    ["price:>10", [3]],
    ["price:>= 10", [1, 3]],
    ["price:<-1", [2]],
    ["price:(>0 AND <5)", [3]],
    ["price:(-3)", [1, 2, 4]],
    ["inStock:true", [1]],
    ["inStock:FALSE", [2]],
    ["true 2024 Acme", []],
    ["brand:Acme", [1]],
    [new TermQuery("inStock", false), [2]],
    [new TermQuery("added", new Date("2024-06-01")), [2]],
    [new TermQuery("added", Date.UTC(2024, 5)), [2]],
    [new TermInSetQuery("added", ["2024", "2024-05", "2023-12-31"]), [1, 2, 3]],
    [new TermRangeQuery("added", { gt: new Date("2024-05-31") }), [1, 2]],
  ])("%s", (query, expected) => {
    expect(matching(query)).toEqual(expected);
    expect(matching(String(typeof query === "string" ? engine.parse(query) : engine.rewrite(query)))).toEqual(expected);
  });

  it.each([
    ["added:2024-02-30", "added", 6],
    ["added:[2024 TO soon]", "added", 15],
    ["price:>cheap", "price", 7],
    ["price:>[1 TO 2]", "price", 7],
    ["inStock:yes", "inStock", 8],
  ])("refuses %s", (query, field, position) => {
    expect(() => engine.search(query)).toThrow(errorLike("QuerySyntaxError", { message: new RegExp(field), position }));
  });
});

describe("a filter", () => {
  it("takes its values as they are, never as syntax", () => {
    expect(matching("*:*", { filter: { brand: "a OR b*" } })).toEqual([2]);
    expect(matching("*:*", { filter: { brand: "*" } })).toEqual([]);
  });

  it("neither scores nor highlights", () => {
    const [plain] = engine.search("tree", { highlight: true }).hits;
    for (const filter of [{ brand: "Acme" }, engine.parse("oak")])
      expect(engine.search("tree", { filter, highlight: true }).hits).toEqual([plain]);
  });

  it("hides a record from every kind of answer", () => {
    const filter = { brand: ["Acme", null] };
    for (const method of ["find", "search", "searchText"]) {
      const none = { total: 0, hits: [], facets: { brand: [] } };
      expect(engine[method]("secret", { filter, facets: { brand: {} } })).toEqual(none);
    }
    expect(engine.suggest("oa", { filter })).toEqual([{ term: "oak", edits: 0, documentCount: 1 }]);
    expect(engine.explain("secret", 3, { filter })).toMatchObject({ matches: false, terms: [], parts: [] });
  });
});

it("sorts and counts without reading a stored document", () => {
  const parse = vi.spyOn(JSON, "parse");
  const result = engine.find("", {
    sort: [{ field: "price" }],
    facets: { inStock: {}, added: { limit: 1 } },
    documents: false,
  });
  expect(parse).not.toHaveBeenCalled();
  parse.mockRestore();
  expect(ids(result)).toEqual([2, 3, 1, 4]);
  expect(result.facets).toEqual({
    inStock: [
      { value: false, count: 1 },
      { value: true, count: 1 },
    ],
    added: [{ value: "2023-12-31T10:30:00.000Z", count: 1 }],
  });
});

it("explains a score that boostBy multiplied", () => {
  for (const { id, score } of engine.find("oak", { boostBy: "price" }).hits)
    expect(engine.explain(engine.parseFind("oak"), id, { boostBy: "price" }).score).toBe(score);
});

it.each([
  [{ filter: { brand: undefined } }, "TypeError", /"brand" is undefined/],
  [{ filter: { brand: ["Acme", undefined] } }, "TypeError", /"brand" is undefined/],
  [{ filter: { price: { gte: undefined } } }, "TypeError", /"price"/],
  [{ filter: { price: {} } }, "TypeError", /"price" has no bound/],
  [{ filter: { price: { min: 1 } } }, "TypeError", /"price" has the key "min"/],
  [{ filter: { price: { gt: 1, gte: 1 } } }, "TypeError", /"price"/],
  [{ filter: { price: "10" } }, "TypeError", /"price" must be a finite number/],
  [{ filter: { price: Number.NaN } }, "TypeError", /"price"/],
  [{ filter: { inStock: "true" } }, "TypeError", /"inStock" must be a boolean/],
  [{ filter: { added: "2023-02-29" } }, "RangeError", /"added"/],
  [{ filter: { added: new Date("no") } }, "RangeError", /"added"/],
  [{ filter: { brand: new Set(["Acme"]) } }, "TypeError", /"brand"/],
  [{ filter: { title: "oak" } }, "TypeError", /"title".*keyword/],
  [{ filter: { colour: [] } }, "RangeError", /"colour"/],
  [{ filter: new Map([["brand", "Acme"]]) }, "TypeError", /plain object or a Query/],
  [{ filter: "brand:Acme" }, "TypeError", /plain object or a Query/],
  [{ filter: null }, "TypeError", /plain object or a Query/],
  [{ filters: { brand: "Acme" } }, "TypeError", /"filter"/],
  [{ filtre: { brand: "Acme" } }, "TypeError", /"filter"/],
  [{ boost_by: "price" }, "TypeError", /"boostBy"/],
  [{ sort: [{ field: "title" }] }, "TypeError", /"title".*keyword/],
  [{ sort: [{ field: "colour" }] }, "RangeError", /"colour"/],
  [{ sort: [{ field: "price", order: "down" }] }, "RangeError", /"price"/],
  [{ sort: [{ field: "price", direction: "desc" }] }, "TypeError", /"direction"/],
  [{ sort: "price" }, "TypeError", /sort must be an array/],
  [{ facets: { title: {} } }, "TypeError", /"title".*keyword/],
  [{ facets: { brand: { size: 3 } } }, "TypeError", /"brand" has the key "size"/],
  [{ facets: { brand: { limit: -1 } } }, "RangeError", /"brand"/],
  [{ facets: { added: { ranges: [{ gte: "May" }] } } }, "RangeError", /"added"/],
  [{ facets: ["brand"] }, "TypeError", /facets must be an object/],
  [{ boostBy: "added" }, "TypeError", /"added"/],
])("refuses %o, even where nothing matches", (options, name, message) => {
  expect(() => engine.find("zzzzzz", options)).toThrow(errorLike(name, { message }));
});

it("writes an infinite bound as an open one, which reads back", () => {
  expect(`${new TermRangeQuery("price", { gte: -Infinity, lt: 0 })}`).toBe("price:[* TO 0}");
  expect(`${new TermRangeQuery("price", { gt: 0, lt: Infinity })}`).toBe("price:{0 TO *]");
});

it("refuses a key that looks like an option, and ignores one that does not", () => {
  const must = [new TermQuery("title", "oak")];
  expect(() => new BooleanQuery({ must, must_not: must })).toThrow(errorLike("TypeError", { message: /"mustNot"/ }));
  expect(() => new BooleanQuery({ must, filters: must })).toThrow(errorLike("TypeError", { message: /"filter"/ }));
  expect(() => new FuzzyQuery("title", "oak", { max_edits: 1 })).toThrow(/"maxEdits"/);
  for (const Pattern of [PrefixQuery, WildcardQuery, RegexpQuery]) {
    expect(() => new Pattern("title", "oak", { case_insensitive: true })).toThrow(/"caseInsensitive"/);
    expect(() => new Pattern("title", "oak", { rewrites: rewrites.scoringBoolean })).toThrow(/"rewrite"/);
  }
  expect(() => new TermQuery("title", "oak", { asWriten: true })).toThrow(/"asWritten"/);
  expect(() => rewrites.constantScoreAuto({ termCountCutOff: 9 })).toThrow(/"termCountCutoff"/);
  expect(() => new SearchEngine({ fields: ["title"], synonym: [] })).toThrow(/"synonyms"/);
  expect(matching(new BooleanQuery({ must, note: "mine" }), { requestId: 7 })).toEqual([1, 2]);
});
