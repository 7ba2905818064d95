import { TermDictionary } from "@termata/terms";
import { byCodePoint, check, hanWords, LETTERS, property, Random, word } from "@termata/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const anyWord = word(6, [...LETTERS, "\0", "\ud83d", "\ude00"]);

describe.each([false, true])("with accelerate: %s", (accelerate) => {
  it("numbers distinct terms in code point order, both ways", () => {
    check(
      property(fc.array(anyWord, { maxLength: 40, size: "max" }), anyWord, (words, probe) => {
        const sorted = [...new Set(words)].sort(byCodePoint);
        const dictionary = TermDictionary.from(words, { accelerate });
        expect([...dictionary]).toEqual(sorted);
        expect(dictionary.size).toBe(sorted.length);
        expect(sorted.map((_, ordinal) => dictionary.termAt(ordinal))).toEqual(sorted);
        expect(sorted.map((term) => dictionary.ordinalOf(term))).toEqual([...sorted.keys()]);
        expect(dictionary.ordinalOf(probe)).toBe(sorted.indexOf(probe));
        expect(dictionary.has(probe)).toBe(sorted.includes(probe));
      }),
    );
  });

  it.each(["abcdé", "ab😀"])("spells terms of every length in %s", (letters) => {
    const random = new Random();
    const words = Array.from({ length: 40 }, (_, length) => random.text([...letters], length, length));
    expect([...TermDictionary.from(words, { accelerate })]).toEqual(words.toSorted());
  });

  it("holds thousands of letters", () => {
    const words = hanWords(20_000, 1);
    expect([...TermDictionary.from(words, { accelerate })]).toEqual([...new Set(words)].sort());
  });

  it("holds very long terms", () => {
    const long = "ab".repeat(50_000);
    const dictionary = TermDictionary.from([long, `${long}c`, "b"], { accelerate });
    expect(dictionary.ordinalOf(`${long}c`)).toBe(1);
    expect(dictionary.fuzzy(`x${long}`, { maxEdits: 1 })).toEqual([{ term: long, ordinal: 0, edits: 1 }]);
  });
});

it.each([4, 12, 30, 200])(
  "spends at most 40 more bytes a term on accelerators, for terms of %i characters",
  (length) => {
    const random = new Random();
    const words = Array.from({ length: 3000 }, () => random.text("0123456789abcdef", length, length));
    const plain = TermDictionary.from(words);
    expect(TermDictionary.from(words, { accelerate: true }).byteLength - plain.byteLength).toBeLessThanOrEqual(
      40 * plain.size,
    );
  },
);

it("refuses bad arguments", () => {
  const dictionary = TermDictionary.from(["a"]);
  expect(() => TermDictionary.from("abc")).toThrow(TypeError);
  expect(() => TermDictionary.from([1])).toThrow(TypeError);
  expect(() => dictionary.termAt(1)).toThrow(RangeError);
  expect(() => dictionary.has(1)).toThrow(TypeError);
  expect(() => dictionary.intersect("a*")).toThrow(TypeError);
  expect(() => dictionary.fuzzy("a", { maxEdits: -1 })).toThrow(RangeError);
  expect(() => dictionary.terms().term).toThrow(RangeError);
});
