import { accepts, anyOf, isEmptyString, literal, minimize, sameLanguage, singleton, strings } from "@termata/automaton";
import {
  escapeRegExp,
  escapeWildcard,
  LimitError,
  PatternSyntaxError,
  parseRegExp,
  parseWildcard,
} from "@termata/patterns";
import { allStrings, check, commonRegExp, LETTERS, property, Random, toNativeRegExp, word } from "@termata/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const SAMPLES = allStrings(LETTERS, 4);
const acceptedOf = (automaton, texts) => texts.filter((text) => accepts(automaton, text));
const expectLikeNative = (automaton, native) =>
  expect(acceptedOf(automaton, SAMPLES)).toEqual(SAMPLES.filter((text) => native.test(text)));

describe("parseRegExp", () => {
  it("agrees with JavaScript on the syntax that they share", () => {
    check(
      property(commonRegExp(), (pattern) =>
        expectLikeNative(parseRegExp(pattern), new RegExp(`^(?:${pattern})$`, "su")),
      ),
      120,
    );
  });

  it.each([
    ["c~at", ["cot", "cut", "ct"], ["cat"]],
    ["~a*", ["", "aa", "b"], ["a"]],
    [".*a.*&.*b.*|c", ["ba", "c"], ["a", "ac"]],
    ['"a.*"+', ["a.*", "a.*a.*"], ["ab"]],
    ["#|a@", ["a", "a\nb"], ["", "#"]],
    ["<1-100>", ["1", "007", "100"], ["0", "101"]],
    ["<10-01>", ["01", "10"], ["1", "001"]],
    ["^a$", ["^a$"], ["a"]],
    ["*a||b", ["*a", "|b"], ["b"]],
    ["[]a][^]]", ["]x", "ax"], ["a]"]],
    ["", [""], ["a"]],
    [String.raw`\d\W[\s\w]`, ["1- ", "1é_"], ["١- ", "1a ", "1-\u00a0"]],
    [String.raw`\n\t\u0041\u{1F600}\uD83D\uDE00\.`, ["\n\tA😀😀."], []],
    [String.raw`\p{Lu}\P{L}[^\p{Script=Greek}]`, ["É1a"], ["é1a", "ÉaA", "É1α"]],
  ])("reads %s", (pattern, matching, others) => {
    expect(acceptedOf(parseRegExp(pattern), [...matching, ...others])).toEqual(matching);
  });

  it("repeats the empty language zero times as the empty string", () => {
    expect(["#*", "#{0}", "#{0,3}", "(a&b)*"].map((pattern) => isEmptyString(parseRegExp(pattern)))).toEqual([
      true,
      true,
      true,
      true,
    ]);
  });

  it.each([
    ["(ab", 3, "')'"],
    ["ab)", 2, "'('"],
    ["a|", 2, "a character"],
    ["[ab", 3, "']'"],
    ["😀[z-a]", 3, "low to high"],
    ["a{x}", 2, "a count"],
    ["a{2", 3, "'}'"],
    ["a{3,1}", 1, "{1,3}"],
    ['a"bc', 4, "'\"'"],
    ["a\\", 2, "after the backslash"],
    ["a\\b", 1, "found \\b"],
    ["\\u12", 0, "\\uXXXX"],
    ["\\p{Nope}", 0, "Unicode property"],
    ["a<1->", 1, "interval"],
    ["<constructor>", 0, "automata option"],
  ])("says where %s goes wrong, and what it expected", (pattern, position, expected) => {
    expect(() => parseRegExp(pattern)).toThrow(
      expect.objectContaining({ name: "PatternSyntaxError", position, message: expect.stringContaining(expected) }),
    );
  });

  it("folds case in ranges and in negated classes", () => {
    const matching = (pattern, texts) => acceptedOf(parseRegExp(pattern, { caseInsensitive: true }), texts);
    expect(matching("[d-o]+", ["dog", "DOG", "cat"])).toEqual(["dog", "DOG"]);
    expect(matching("[^k]", ["k", "K", "\u212a", "x"])).toEqual(["x"]);
    expect(matching('~("σ")', ["Σ", "ς", "x"])).toEqual(["x"]);
  });

  it("switches operators off, and resolves names", () => {
    expect(singleton(parseRegExp("~a&#@<1-2>", { operators: false }))).toBe("~a&#@<1-2>");
    expect([...strings(parseRegExp("a&b|<1-1>&1", { operators: { intersection: false } }))][0]).toBe("1&1");
    const pet = anyOf(["cat", "dog"]);
    for (const automata of [{ pet }, new Map([["pet", pet]]), () => pet]) {
      expect([...strings(parseRegExp("<pet>s", { automata }))]).toEqual(["cats", "dogs"]);
    }
    expect(() => parseRegExp("a", { operators: { nope: false } })).toThrow(RangeError);
  });

  it("stays linear where copies can be skipped, and on long flat patterns", () => {
    expect(parseRegExp("(a?){20000}").transitionCount).toBe(20_000);
    expect(parseRegExp("a".repeat(100_000)).stateCount).toBe(100_001);
    expect(minimize(parseRegExp(`a${"?".repeat(90_000)}`)).stateCount).toBe(2);
    expect(minimize(parseRegExp(`${"a|".repeat(40_000)}b`)).stateCount).toBe(2);
    const deep = `${"(".repeat(40_000)}a${")".repeat(40_000)}`;
    expect(singleton(parseRegExp(deep, { maxDepth: Infinity }))).toBe("a");
  });
});

describe("parseWildcard", () => {
  it("agrees with a JavaScript regexp", () => {
    check(
      property(word(6, ["a", "b", "😀", "*", "?"]), (pattern) =>
        expectLikeNative(parseWildcard(pattern), toNativeRegExp("wildcard", pattern)),
      ),
      120,
    );
  });

  it("reads escapes, and folds case when asked", () => {
    expect(sameLanguage(parseWildcard("\\*\\\\*\\a\\"), parseRegExp("\\*\\\\.*a\\\\"))).toBe(true);
    expect(accepts(parseWildcard("É*", { caseInsensitive: true }), "été")).toBe(true);
    expect(acceptedOf(parseWildcard("*\0"), ["a\0", "a"])).toEqual(["a\0"]);
  });
});

it("escapes any text so that it matches only itself", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: "binary-ascii" }),
    word(6, ["\ud83d", "\ude00", "\\", "*"]),
  );
  check(
    property(text, (plain) => {
      expect(sameLanguage(parseRegExp(escapeRegExp(plain)), literal(plain))).toBe(true);
      expect(sameLanguage(parseWildcard(escapeWildcard(plain)), literal(plain))).toBe(true);
    }),
  );
});

it.each([parseRegExp, parseWildcard])("ends in a result or one of our errors on any text: %#", (parse) => {
  const random = new Random();
  const pieces = [...'ab😀\ud800|&~?*+{}[]^-().#@<>"\\,019pud', "{99999}", "\\p{L}", "{2,", "<1-9>"];
  const outcomes = new Set();
  for (let i = 0; i < 5000; i++) {
    try {
      parse(random.text(pieces, 0, 12), { maxStates: 2000, caseInsensitive: i % 5 === 0 });
      outcomes.add("result");
    } catch (error) {
      if (!(error instanceof PatternSyntaxError || error instanceof LimitError)) throw error;
    }
  }
  expect(outcomes).toContain("result");
});

it.each(["Lu", "Cn", "Co", "Cs", "Any", "Noncharacter_Code_Point", "Script=Han"])(
  "reads \\p{%s} as JavaScript does, in every plane",
  (name) => {
    const automaton = parseRegExp(`\\p{${name}}`);
    const native = new RegExp(`\\p{${name}}`, "u");
    const chars = Array.from({ length: 0x110000 / 0x200 }, (_, i) =>
      [0, 0x41, 0x1fd, 0x1fe].map((offset) => String.fromCodePoint(i * 0x200 + offset)),
    ).flat();
    expect(chars.filter((char) => accepts(automaton, char) !== native.test(char))).toEqual([]);
  },
);
