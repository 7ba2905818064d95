import {
  accepts,
  anyOf,
  charRange,
  complement,
  concatenate,
  determinize,
  empty,
  ignoreCase,
  intersection,
  isEmptyString,
  literal,
  minimize,
  minus,
  optional,
  RunAutomaton,
  repeat,
  reverse,
  sameLanguage,
  strings,
  union,
} from "@termata/automaton";
import { check, property } from "@termata/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { acceptedSamples, anyAutomaton, SAMPLES, startingAt, statesOf } from "./helpers.js";

const forOne = (test) => check(property(anyAutomaton(), test), 100);
const forTwo = (test) => check(property(anyAutomaton(), anyAutomaton(), test), 100);
const expectLanguage = (automaton, isIn) => expect(acceptedSamples(automaton)).toEqual(SAMPLES.filter(isIn));
const splits = (text) =>
  Array.from({ length: [...text].length + 1 }, (_, i) => [[...text].slice(0, i).join(""), [...text].slice(i).join("")]);

describe("against their definitions", () => {
  it("union, intersection and minus", () => {
    forTwo((a, b) => {
      expectLanguage(union([a, b]), (text) => accepts(a, text) || accepts(b, text));
      expectLanguage(intersection(a, b), (text) => accepts(a, text) && accepts(b, text));
      expectLanguage(minus(a, b), (text) => accepts(a, text) && !accepts(b, text));
    });
  });

  it("concatenate", () => {
    forTwo((a, b) =>
      expectLanguage(concatenate([a, b]), (text) => splits(text).some(([x, y]) => accepts(a, x) && accepts(b, y))),
    );
  });

  it("complement, optional and reverse", () => {
    forOne((a) => {
      expectLanguage(complement(a), (text) => !accepts(a, text));
      expectLanguage(optional(a), (text) => text === "" || accepts(a, text));
      expectLanguage(reverse(a), (text) => accepts(a, [...text].reverse().join("")));
    });
  });

  it("repeat", () => {
    check(
      property(anyAutomaton(), fc.nat(3), fc.constantFrom(0, 1, 2, Infinity), (a, min, more) => {
        const accepted = new Set(acceptedSamples(a));
        const isPower = (text, n) =>
          n === 0 ? text === "" : splits(text).some(([x, y]) => accepted.has(x) && isPower(y, n - 1));
        expectLanguage(repeat(a, min, min + more), (text) =>
          [0, 1, 2, 3].some((extra) => extra <= more && isPower(text, min + extra)),
        );
      }),
      100,
    );
    expect(isEmptyString(repeat(empty()))).toBe(true);
    expect(() => repeat(literal("a"), 3, 1)).toThrow(RangeError);
  });

  it("determinize and RunAutomaton", () => {
    forOne((a) => {
      const run = new RunAutomaton(a);
      expect(determinize(a).isDeterministic).toBe(true);
      expectLanguage(determinize(a), (text) => accepts(a, text));
      expectLanguage(a, (text) => run.accepts(text));
      expectLanguage(a, (text) =>
        run.isAccept([...text].reduce((state, char) => run.step(state, char.codePointAt(0)), 0)),
      );
    });
  });

  it("RunAutomaton, where a full table would be too large", () => {
    const words = Array.from({ length: 3000 }, (_, i) => String.fromCodePoint(0x4e00 + 2 * i).repeat(2));
    const run = new RunAutomaton(anyOf(words));
    expect(words.every((text) => run.accepts(text))).toBe(true);
    expect(run.accepts("\u4e00\u4e02")).toBe(false);
    expect(run.step(0, 0x4e01)).toBe(-1);
  });

  it("ignoreCase, by simple case folding", () => {
    const variants = (text) => [...strings(ignoreCase(literal(text)))].join("");
    expect(["k", "σ", "ß", "i", "İ", "𐐀", "ǆ", "1"].map(variants)).toEqual([
      "Kk\u212a",
      "Σςσ",
      "ßẞ",
      "Ii",
      "İ",
      "𐐀𐐨",
      "Ǆǅǆ",
      "1",
    ]);
    expect(accepts(ignoreCase(charRange("d", "o")), "G")).toBe(true);
  });
});

describe("laws", () => {
  it("De Morgan and double complement", () => {
    forTwo((a, b) => {
      expect(sameLanguage(complement(union([a, b])), intersection(complement(a), complement(b)))).toBe(true);
      expect(sameLanguage(complement(intersection(a, b)), union([complement(a), complement(b)]))).toBe(true);
      expect(sameLanguage(complement(complement(a)), a)).toBe(true);
    });
  });

  it("minimize keeps the language, and leaves no two states alike", () => {
    check(
      property(anyAutomaton(7), (a) => {
        const minimal = minimize(a);
        expect(sameLanguage(minimal, a)).toBe(true);
        const futures = statesOf(minimal).map((state) => startingAt(minimal, state));
        expect(futures.some((future, i) => futures.slice(0, i).some((other) => sameLanguage(future, other)))).toBe(
          false,
        );
      }),
    );
  });

  it("minimize gives equal automata for equal languages", () => {
    forTwo((a, b) => expect(String(minimize(union([minus(a, b), intersection(b, a)])))).toBe(String(minimize(a))));
  });
});

it("keeps states linear in the operands and the counts", () => {
  const part = optional(literal("ab"));
  expect(repeat(part, 0, 5000).transitionCount).toBeLessThanOrEqual(2 * 5000);
  expect(repeat(part, 5000, 5000).stateCount).toBeLessThanOrEqual(2 * 5000 + 1);
  expect(concatenate(Array(300).fill(part)).stateCount).toBeLessThanOrEqual(2 * 300 + 1);
  expect(union(Array(5000).fill(part)).stateCount).toBeLessThanOrEqual(2 * 5000 + 1);
});

it("gives a DFA for a difference, unless that alone would pass a limit", () => {
  forTwo((a, b) => expect(minus(a, b).isDeterministic).toBe(true));
  const anyLetter = union([literal("a"), literal("b")]);
  const tangled = concatenate([repeat(anyLetter), literal("a"), repeat(anyLetter, 30, 30)]);
  const difference = minus(tangled, literal("a".repeat(31)), { workLimit: 10_000 });
  expect([31, 32].map((length) => accepts(difference, "a".repeat(length)))).toEqual([false, true]);
});
