import {
  accepts,
  anyChar,
  anyOf,
  anyString,
  charRange,
  decimalInterval,
  empty,
  emptyString,
  levenshtein,
  literal,
  minimize,
  strings,
  termRange,
} from "@termata/automaton";
import { allStrings, byCodePoint, check, editsAfterPrefix, property, word } from "@termata/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { acceptedSamples, SAMPLES } from "./helpers.js";

it("has the basic languages", () => {
  expect(acceptedSamples(empty())).toEqual([]);
  expect(acceptedSamples(emptyString())).toEqual([""]);
  expect(acceptedSamples(anyString())).toEqual(SAMPLES);
  expect(acceptedSamples(anyChar())).toEqual(SAMPLES.slice(1, 7));
  expect(acceptedSamples(charRange("c", 0x1f600))).toEqual(["c", "\uff5a", "😀"]);
  expect(literal("a😀").stateCount).toBe(3);
  expect(() => charRange("b", "a")).toThrow(RangeError);
});

it("anyOf accepts just its strings, and is minimal as built", () => {
  check(
    property(fc.array(word(), { maxLength: 30 }), (words) => {
      const automaton = anyOf(words);
      expect([...strings(automaton)].sort(byCodePoint)).toEqual([...new Set(words)].sort(byCodePoint));
      expect(automaton.stateCount).toBe(minimize(automaton).stateCount);
    }),
  );
  expect(() => anyOf("word")).toThrow(TypeError);
});

it("decimalInterval accepts the numerals in range, padded or not", () => {
  const numerals = allStrings([..."0123456789"], 4).slice(1);
  check(
    property(fc.nat(300), fc.nat(699), fc.constantFrom(0, 3, 4), (min, span, digits) => {
      const automaton = decimalInterval(min, min + span, { digits });
      const isInRange = (text) =>
        Number(text) >= min && Number(text) <= min + span && (digits === 0 || text.length === digits);
      expect(numerals.filter((text) => accepts(automaton, text) !== isInRange(text))).toEqual([]);
      expect(accepts(automaton, "")).toBe(false);
    }),
    25,
  );
  expect(() => decimalInterval(5, 100, { digits: 2 })).toThrow(RangeError);
});

it("termRange compares by code point", () => {
  const end = (inclusive, exclusive) =>
    fc.oneof(fc.constant({}), fc.record({ [inclusive]: word(3) }), fc.record({ [exclusive]: word(3) }));
  check(
    property(end("gte", "gt"), end("lte", "lt"), (lower, upper) => {
      const holds = {
        gte: (order) => order >= 0,
        gt: (order) => order > 0,
        lte: (order) => order <= 0,
        lt: (order) => order < 0,
      };
      const bounds = { ...lower, ...upper };
      const isWithin = (text) => Object.entries(bounds).every(([name, bound]) => holds[name](byCodePoint(text, bound)));
      expect(acceptedSamples(termRange(bounds))).toEqual(SAMPLES.filter(isWithin));
    }),
  );
  expect(() => termRange({ gt: "a", gte: "a" })).toThrow(RangeError);
});

it("levenshtein accepts what is within any number of edits, with or without swaps", () => {
  const letters = ["a", "b", "😀"];
  const texts = allStrings(letters, 5);
  const options = fc.record({ maxEdits: fc.nat(4), prefixLength: fc.nat(3), transpositions: fc.boolean() });
  check(
    property(word(6, letters), options, (text, { maxEdits, prefixLength, transpositions }) => {
      const automaton = levenshtein(text, { maxEdits, prefixLength, transpositions });
      const isNear = (other) => editsAfterPrefix(text, other, prefixLength, transpositions) <= maxEdits;
      expect(texts.filter((other) => accepts(automaton, other) !== isNear(other))).toEqual([]);
    }),
    80,
  );
});
