// Faults that users have met in other engines. Each stands for a kind.
import {
  createAnalyzer,
  FuzzyQuery,
  highlightHtml,
  LimitError,
  PrefixQuery,
  RegexpQuery,
  SearchEngine,
  WildcardQuery,
} from "@termata/search";
import { stemmer } from "stemmer";
import { describe, expect, it } from "vitest";
import { engineOf, found, KEYWORD, textsOf } from "./helpers.js";

describe("fuzzy queries", () => {
  it("count edits at the very end", () => {
    expect(found(engineOf(["mapxx"]), "map~2")).toEqual(["mapxx"]);
  });

  it("find every near term", () => {
    const words = ["banal", "cabals", "canaal", "canal", "canals"];
    expect(found(engineOf(words), "canal~2")).toEqual(words);
  });

  it.each([3, 9])("take a prefixLength of %i, as long as the word or longer", (prefixLength) => {
    expect(found(engineOf(["tent"]), new FuzzyQuery("text", "ten", { maxEdits: 1, prefixLength }))).toEqual(["tent"]);
  });

  it("count characters, not bytes or UTF-16 units", () => {
    expect(found(engineOf(["столик"]), "стол~2")).toEqual(["столик"]);
    expect(found(engineOf(["𐐨𐐩𐐪𐐫"]), "𐐨𐐩~2")).toEqual(["𐐨𐐩𐐪𐐫"]);
  });

  it("take a long keyword with no limit error", () => {
    const thai = "กขคงจฉชซญฎ".repeat(8);
    expect(found(engineOf([thai], KEYWORD), new FuzzyQuery("text", thai))).toEqual([thai]);
  });
});

describe("patterns", () => {
  it("with many stars do not backtrack", () => {
    const term = "ab_cd".repeat(20);
    expect(found(engineOf([term]), "*ab*cd*ab*")).toEqual([term]);
    expect(found(engineOf([term]), `${"*ab".repeat(20)}*x`)).toEqual([]);
  });

  it("read an escaped backslash, and then a live star", () => {
    const engine = engineOf(["dir\\file", "dir*"], KEYWORD);
    expect(found(engine, new WildcardQuery("text", "*dir\\\\*"))).toEqual(["dir\\file"]);
    expect(found(engine, "*dir\\\\*")).toEqual(["dir\\file"]);
    expect(found(engine, "dir\\\\*")).toEqual(["dir\\file"]);
  });

  it("may be very long", () => {
    const long = "ab".repeat(1000);
    const prefix = long.slice(0, 1500);
    for (const query of [`${prefix}*`, new PrefixQuery("text", prefix), `?${prefix.slice(1)}*`]) {
      expect(found(engineOf([long], KEYWORD), query)).toEqual([long]);
    }
  });

  it.each(["x{100000000}", "((x{999}){999}){999}"])("refuse %s", (pattern) => {
    expect(() => new RegexpQuery("text", pattern)).toThrow(LimitError);
    expect(() => engineOf([]).search(`/${pattern}/`)).toThrow(LimitError);
  });

  it("fold case in ranges", () => {
    expect(
      found(engineOf(["dog", "DOG"], KEYWORD), new RegexpQuery("text", "[d-o]+", { caseInsensitive: true })),
    ).toEqual(["DOG", "dog"]);
  });

  it("complement only the next atom", () => {
    expect(found(engineOf(["cat", "cot", "cut"], KEYWORD), "/c~at/")).toEqual(["cot", "cut"]);
  });

  it("see the word as it was written, with a stemmer", () => {
    const engine = engineOf(["modules"], { analyzer: createAnalyzer({ stem: stemmer }) });
    for (const query of ["module*", "modules~1", "/modules/", "[module TO modules]", "module", '"module"']) {
      expect(found(engine, query), query).toEqual(["modules"]);
    }
  });
});

it("ranks an exact word above its completions", () => {
  const ranked = textsOf(engineOf(["pepper", "peppery soup", "pepper mill", "pepper sauce"]).searchText("pepper"));
  expect(ranked).toEqual(["pepper", "pepper mill", "pepper sauce", "peppery soup"]);
});

it.each(["constructor", "__proto__", "toString"])("takes %s as a term, an id and a field like any other", (name) => {
  const built = new SearchEngine({ fields: [name, "text"] });
  const document = Object.fromEntries([
    ["id", name],
    [name, `${name} con`],
  ]);
  built.addAll([document, { id: "other", text: "other" }]);
  for (const engine of [built, SearchEngine.fromBytes(built.toBytes())]) {
    for (const query of [name, `${name}:${name}`, "con*"]) {
      const { hits } = engine.search(query, { highlight: true });
      expect(hits.map(({ id, highlights }) => [id, Object.keys(highlights)])).toEqual([[name, [name]]]);
    }
    expect(Object.entries(engine.get(name))).toEqual(Object.entries(document));
    expect(engine.searchText(name).total).toBe(1);
  }
});

it("counts 200,000 copies of a word, in as many documents or in one", () => {
  expect(engineOf(Array(200_000).fill("word")).search("word").total).toBe(200_000);
  expect(
    engineOf(["word ".repeat(200_000)]).search('"word word"', { highlight: true }).hits[0].highlights.text,
  ).toHaveLength(200_000);
});

it("finds once what was added, removed and added again", () => {
  const engine = engineOf([]);
  engine.add({ id: 7, text: "seven" });
  expect([engine.remove(7), engine.remove(7)]).toEqual([true, false]);
  engine.add({ id: 7, text: "seven" });
  expect(engine.search("seven")).toMatchObject({ total: 1, hits: [{ id: 7 }] });
});

it("finds an array's document once, and no phrase across its values", () => {
  const engine = engineOf([["red", "dark red wine"]]);
  expect(
    ["red", '"dark red"', '"red dark"', '"red dark"~1', '"wine red"~1'].map((query) => engine.search(query).total),
  ).toEqual([1, 1, 0, 0, 0]);
  expect(engineOf([["red", "dark"]]).search('"red dark"~5000').total).toBe(0);
});

it("gives offsets into the text as it was given", () => {
  expect(engineOf(["   hello"]).search("hello", { highlight: true }).hits[0].highlights).toEqual({
    text: [{ start: 3, end: 8 }],
  });
});

it.each(["x:(^", '"', "a AND", "c++", "/", "", " ", "\\", "\ud800"])(
  "gives a result for %j, as text or leniently",
  (text) => {
    const engine = engineOf(["x a c"]);
    const total = /[xac]/.test(text) ? 1 : 0;
    expect([engine.searchText(text).total, engine.search(text, { lenient: true }).total]).toEqual([total, total]);
  },
);

it("keeps a tag as text in a highlight", () => {
  const [{ document, highlights }] = engineOf(["<img src=x onerror=f()> cat"]).search("cat", { highlight: true }).hits;
  expect(highlightHtml(document.text, highlights.text)).toBe("&lt;img src=x onerror=f()&gt; <mark>cat</mark>");
});
