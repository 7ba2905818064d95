import {
  BooleanQuery,
  ConstantScoreQuery,
  createAnalyzer,
  highlightHtml,
  SearchEngine,
  snippet,
  TermInSetQuery,
  TermQuery,
} from "@termata/search";
import { check, property, word } from "@termata/testkit";
import fc from "fast-check";
import { stemmer } from "stemmer";
import { describe, expect, it } from "vitest";
import { engineOf } from "./helpers.js";

const TEXT = "The quick Fox, 😀 a quick Cafe\u0301 and lazy dogs";
const marked = ({ hits }) => (hits[0].highlights.text ?? []).map(({ start, end }) => TEXT.slice(start, end)).join(" ");

describe("highlights", () => {
  const engine = engineOf([TEXT], { analyzer: createAnalyzer({ foldAccents: true, stem: stemmer }) });

  it.each([
    ["quick cafe", "quick quick Cafe\u0301"],
    ['"quick fox"', "quick Fox"],
    ['"fox quick"~2', "quick Fox quick"],
    ["dog do*", "dogs"],
    ["fix~1 /l.*y/ [b TO d]", "Fox Cafe\u0301 lazy"],
    ["fox -cat (+lazy +cat)", "Fox"],
    ["*:*", ""],
    [new TermInSetQuery("text", ["fox", "dog"]), "Fox dogs"],
    [new BooleanQuery({ filter: [new ConstantScoreQuery(new TermQuery("text", "fox"))] }), ""],
    [new ConstantScoreQuery(new TermQuery("text", "fox")), "Fox"],
  ])("mark just what matched %s", (query, expected) => {
    expect(marked(engine.search(query, { highlight: true, documents: false }))).toBe(expected);
  });

  it("mark what a search box matched", () => {
    expect(marked(engine.searchText("quikc laz", { highlight: true }))).toBe("quick quick lazy");
  });

  it("say which value of an array they are in, and cover keywords and numbers whole", () => {
    const rich = new SearchEngine({
      fields: { "authors.name": {}, sku: { type: "keyword" }, price: { type: "number" } },
    });
    rich.add({ id: 1, authors: [{ name: "Ann" }, {}, { name: "Bo Ann" }], sku: "A-1", price: -9.5 });
    expect(rich.search("ann sku:A* price:[* TO 0]", { highlight: true }).hits[0].highlights).toEqual({
      "authors.name": [
        { start: 0, end: 3, index: 0 },
        { start: 3, end: 6, index: 2 },
      ],
      sku: [{ start: 0, end: 3 }],
      price: [{ start: 0, end: 4 }],
    });
  });
});

describe("highlightHtml", () => {
  it("escapes inside and outside marks, and joins ranges that overlap", () => {
    expect(
      highlightHtml(`<b>"a" & 'b'`, [
        { start: 1, end: 4 },
        { start: 0, end: 2 },
      ]),
    ).toBe("<mark>&lt;b&gt;&quot;</mark>a&quot; &amp; &#39;b&#39;");
    expect(highlightHtml("a < b", undefined)).toBe("a &lt; b");
  });

  it("cuts at spaces around the most matches", () => {
    const text = "cat one two three four five cat and cat six seven eight nine";
    const ranges = [...text.matchAll(/cat/g)].map(({ index }) => ({ start: index, end: index + 3 }));
    expect(highlightHtml(text, ranges, { maxLength: 25 })).toBe("…five <mark>cat</mark> and <mark>cat</mark> six…");
    expect(highlightHtml(text, [], { maxLength: 10 })).toBe("cat one…");
  });

  it("keeps to maxLength, keeps a match in view, and never splits a character", () => {
    check(
      property(
        word(40, ["a", "b", " ", "😀"]),
        word(40, ["a", " ", "😀"]),
        fc.integer({ min: 1, max: 30 }),
        (before, after, maxLength) => {
          const parts = snippet(`${before}X${after}`, [{ start: before.length, end: before.length + 1 }], {
            maxLength,
          });
          const shown = parts.map(({ text }) => text).join("");
          expect(shown.length).toBeLessThanOrEqual(maxLength);
          expect(shown.isWellFormed()).toBe(true);
          if (maxLength >= 3) expect(parts).toContainEqual({ text: "X", isMatch: true });
        },
      ),
      500,
    );
  });
});

describe("explain", () => {
  const engine = engineOf(["red fox", "red red dog", "cat"]);

  it("gives the rewritten query, the terms that matched and the parts of the score", () => {
    const { rewritten, terms, score, parts } = engine.explain("red^2 dgo~1 -cat", 1);
    expect(rewritten).toBe("text:red^2 (text:dog^0.6666666269302368) -text:cat");
    expect(terms).toEqual([
      { field: "text", term: "red" },
      { field: "text", term: "dog" },
    ]);
    expect(score).toBe(engine.search("red^2 dgo~1").hits[0].score);
    const [boost, idf, tf] = parts[0].parts[0].parts[0].parts.map(({ value }) => value);
    expect(boost).toBe(2);
    expect(idf).toBeCloseTo(Math.log(1 + 1.5 / 2.5));
    expect(tf).toBeCloseTo(2 / (2 + 1.2 * (0.25 + (0.75 * 3) / 2)));
  });

  it("says so where a document does not match, and refuses an unknown id", () => {
    expect(engine.explain("red", 2)).toMatchObject({ matches: false, score: 0, terms: [] });
    expect(() => engine.explain("red", 9)).toThrow(RangeError);
  });
});

it("names a slip for a snippet's option", () => {
  expect(() => snippet("a long text", [], { maxlength: 5 })).toThrow('Did you mean "maxLength"');
});
