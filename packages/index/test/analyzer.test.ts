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
