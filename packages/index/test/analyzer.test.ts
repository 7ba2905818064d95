import { createAnalyzer, keywordAnalyzer, standardAnalyzer } from "@termata/index";
import { check, property } from "@termata/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const termsOf = (analyzer, text) =>
  analyzer
    .analyze(text)
    .map(({ term }) => term)
    .join(" ");

describe("standardAnalyzer", () => {
  it.each([
    ["The dog's wi-fi, U.S.A.", "the dog's wi fi u.s.a"],
    ["3.14 1,000 a.1 x86_64 __ c++", "3.14 1,000 a 1 x86_64 c"],
    ["İSTANBUL ΟΔΟΣ Straße", "istanbul οδοσ straße"],
    ["東京タワーです 한국어", "東 京 タワー で す 한국어"],
    ["ภาษาไทย ง่าย", "ภาษาไทย ง่าย"],
    ['צה"ל', 'צה"ל'],
    ["a👍🏽👨‍👩‍👧🇩🇪★", "a 👍🏽 👨‍👩‍👧 🇩🇪 ★"],
  ])("splits %s", (text, terms) => {
    expect(termsOf(standardAnalyzer, text)).toBe(terms);
  });

  it("gives terms in NFC, and offsets into the text as it was given", () => {
    expect(standardAnalyzer.analyze("😀 Cafe\u0301 ok")).toEqual([
      { term: "😀", start: 0, end: 2, position: 0 },
      { term: "café", start: 3, end: 8, position: 1 },
      { term: "ok", start: 9, end: 11, position: 2 },
    ]);
  });

  it("cuts a long word every 255 units, never inside a character", () => {
    const lengths = (text) => standardAnalyzer.analyze(text).map(({ term }) => term.length);
    expect(lengths("a".repeat(600))).toEqual([255, 255, 90]);
    expect(lengths("𐐨".repeat(130))).toEqual([254, 6]);
  });

  it("gives ascending, non-empty tokens for any text", () => {
    check(
      property(fc.string({ unit: "binary", maxLength: 40 }), (text) => {
        const offsets = standardAnalyzer.analyze(text).flatMap(({ start, end }) => [start, end - 0.5]);
        expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
      }),
    );
  });
});

describe("createAnalyzer", () => {
  it("folds accents beyond Latin, but not the vowels of scripts that need them", () => {
    const folding = createAnalyzer({ foldAccents: true });
    expect(termsOf(folding, "Crème Łódź Straße ﬁn Ｗ Việt")).toBe("creme lodz strasse fin w viet");
    expect(termsOf(folding, "Ελλάς ёлка مُحَمَّد שָׁלוֹם")).toBe("ελλασ елка محمد שלום");
    expect(termsOf(folding, "हिंदी ガス ง่าย 한국")).toBe("हिंदी ガス ง่าย 한국");
  });

  it("leaves a gap for each stop word, and stems the rest", () => {
    const analyzer = createAnalyzer({ stopWords: ["THE", "of"], stem: (word) => word.replace(/s$/, "") });
    expect(analyzer.analyze("Kings of the hills")).toEqual([
      { term: "king", start: 0, end: 5, position: 0 },
      { term: "hill", start: 13, end: 18, position: 3 },
    ]);
    expect(termsOf(analyzer.unstemmed, "Kings of the hills")).toBe("kings hills");
  });

  it("refuses bad options", () => {
    expect(() => createAnalyzer({ stopWords: "the" })).toThrow(TypeError);
    expect(() => createAnalyzer({ stem: "english" })).toThrow(TypeError);
  });
});

it("keywordAnalyzer keeps the text whole", () => {
  expect(keywordAnalyzer.analyze("A b")).toEqual([{ term: "A b", start: 0, end: 3, position: 0 }]);
});

it.each([
  ["use fs.readFile now", "use@0 fs.readfile@1 fs@1 readfile@2 read@2 fs.readfile@3 readfile@3 file@3 now@4"],
  ["XMLHttp URLs", "xmlhttp@0 xml@0 xmlhttp@1 http@1 urls@2"],
  ["max_tries _x", "max_tries@0 max@0 max_tries@1 tries@1 _x@2 x@2"],
  ["l'eau v1.2 3.14", "l'eau@0 l@0 l'eau@1 eau@1 v1.2@2 v@2 v1.2@3 1.2@3 3.14@4"],
  ["C++ C# a+b page#top", "c++@0 c@0 c#@1 c@1 a@2 b@3 page@4 top@5"],
  ["isEmpty don't 👍🏽", "isempty@0 isempty@1 empty@1 👍🏽@3"],
])("splits the words of %s", (text, expected) => {
  const tokens = createAnalyzer({ splitWords: true, stopWords: ["is", "don't"] }).analyze(text);
  expect(tokens.map(({ term, position }) => `${term}@${position}`).join(" ")).toBe(expected);
  for (const { term, start, end } of tokens) expect(text.slice(start, end).toLowerCase()).toBe(term);
});

it.each([
  ["_", "a"],
  ["_\u0301", "a"],
  ["\u200d", "❤"],
])("ends a long run of %j in a token that is as long as one can be", (unit, last) => {
  const run = unit.repeat(1000);
  const spans = standardAnalyzer.analyze(`${run} ${run}${last}`).map(({ start, end }) => [start, end]);
  expect(spans).toEqual([[2 * run.length + 2 - 255, 2 * run.length + 2]]);
});
