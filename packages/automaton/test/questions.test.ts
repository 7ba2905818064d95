import {
  accepts,
  anyChar,
  anyOf,
  anyString,
  charRange,
  commonPrefix,
  commonSuffix,
  concatenate,
  empty,
  emptyString,
  intersection,
  isEmpty,
  isEmptyString,
  isFiniteLanguage,
  isTotal,
  literal,
  minus,
  optional,
  repeat,
  shortestString,
  singleton,
  strings,
  subsetOf,
  toDot,
  union,
} from "@termata/automaton";
import { allStrings, check, property, word } from "@termata/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { anyAutomaton, take } from "./helpers.js";

it("lists strings shortest first, then in code point order", () => {
  const letters = ["a", "b", "\uff5a", "😀"];
  const overLetters = repeat(anyOf(letters));
  const texts = allStrings(letters, 4);
  check(
    property(anyAutomaton(), (any) => {
      const automaton = intersection(any, overLetters);
      const expected = texts.filter((text) => accepts(automaton, text));
      const listed = take(strings(automaton), expected.length + 1);
      expect(listed.filter((text) => [...text].length <= 4)).toEqual(expected);
      expect(shortestString(automaton)).toBe(listed[0]);
    }),
  );
});

it("lists an endless language lazily", () => {
  expect(take(strings(anyString()), 3)).toEqual(["", "\0", "\x01"]);
});

it("finds common affixes and singletons, in an NFA too", () => {
  check(
    property(word(3), fc.array(word(3), { minLength: 1, maxLength: 4 }), word(3), (head, middles, tail) => {
      const words = middles.map((middle) => [...(head + middle + tail)]);
      const shared = (lists) =>
        lists[0].slice(
          0,
          [...lists[0], 0].findIndex((char, i) => lists.some((list) => list[i] !== char)),
        );
      const automaton = union(words.map((chars) => literal(chars.join(""))));
      expect(commonPrefix(automaton)).toBe(shared(words).join(""));
      expect(commonSuffix(automaton)).toBe(
        shared(words.map((chars) => chars.toReversed()))
          .reverse()
          .join(""),
      );
      expect(singleton(automaton)).toBe(new Set(middles).size === 1 ? words[0].join("") : undefined);
    }),
  );
  expect(commonSuffix(concatenate([anyString(), literal("ing")]))).toBe("ing");
  expect([singleton(empty()), singleton(emptyString()), singleton(charRange("a", "b"))]).toEqual([
    undefined,
    "",
    undefined,
  ]);
});

it("knows a language is infinite exactly when it has a string as long as its states are many", () => {
  check(
    property(anyAutomaton(), (a) => {
      expect(isFiniteLanguage(a)).toBe(isEmpty(intersection(a, repeat(anyChar(), a.stateCount))));
    }),
  );
});

it("decides inclusion, with a witness where it fails", () => {
  check(
    property(anyAutomaton(), anyAutomaton(), (a, b) => {
      expect(subsetOf(intersection(a, b), a)).toBe(true);
      const witness = shortestString(minus(a, b));
      expect(subsetOf(a, b)).toBe(witness === undefined);
      if (witness !== undefined) expect([accepts(a, witness), accepts(b, witness)]).toEqual([true, false]);
    }),
  );
});

it("recognizes the total language and the empty string, however they are built", () => {
  expect(isTotal(optional(concatenate([anyString(), anyChar()])))).toBe(true);
  expect(isTotal(repeat(charRange(1, 0x10ffff)))).toBe(false);
  expect(isEmptyString(minus(optional(literal("a")), literal("a")))).toBe(true);
});

it("cuts the label of a large set of characters short in a drawing", () => {
  const everyOther = (count) => union(Array.from({ length: count }, (_, i) => charRange(0x41 + 2 * i, 0x41 + 2 * i)));
  expect(toDot(everyOther(5))).toContain('[label="A C E G I"]');
  expect(toDot(everyOther(700))).toContain('[label="A C E … (700 ranges)"]');
});
