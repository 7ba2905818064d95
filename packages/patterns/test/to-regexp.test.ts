import { AutomatonBuilder, charRange, concatenate, literal, minimize, sameLanguage } from "@termata/automaton";
import { parseRegExp, toRegExp } from "@termata/patterns";
import { buildNfa, check, commonRegExp, plainNfa, property, Random } from "@termata/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";

const expectRoundTrip = (automaton) => expect(sameLanguage(parseRegExp(toRegExp(automaton)), automaton)).toBe(true);

it("parses back to the same language", () => {
  check(
    property(plainNfa(6), (nfa) => expectRoundTrip(buildNfa(new AutomatonBuilder(), nfa))),
    400,
  );
  check(property(commonRegExp(), (pattern) => expectRoundTrip(parseRegExp(pattern))));
  check(property(fc.string({ unit: "binary-ascii" }), (text) => expectRoundTrip(literal(text))));
  expectRoundTrip(concatenate([charRange(0xd800, 0xd800), charRange(0xdc00, 0xdc00), charRange(0xdbff, 0xdc00)]));
});

it.each(["#", "()", ".*", "hello", "[dl]og?", "a{2,90}", "[^a-z]+x", "a\\.b"])("writes %s as people do", (pattern) => {
  expect(toRegExp(minimize(parseRegExp(pattern)))).toBe(pattern);
});

it("finds the short form of a DFA that is small only backwards", () => {
  expect(toRegExp(minimize(parseRegExp("[ab]*a[ab]{8}"))).length).toBeLessThan(20);
});

it("works on long chains, and nests no deeper than the parser reads", () => {
  const text = new Random().text("abcdefgh", 90_000, 90_000);
  expectRoundTrip(literal(text));
  expect(toRegExp(parseRegExp("[a-z]{0,90000}"))).toBe("[a-z]{0,90000}");
  const prefixes = AutomatonBuilder.from(literal(text.slice(0, 3000)));
  for (let state = 0; state < 3000; state++) prefixes.setAccept(state, true);
  expectRoundTrip(prefixes.build());
});

it.each([
  ["[\\d/]+", "[\\/0-9]+"],
  ["[\\[-z]", "[\\[\\\\\\]\\^_-z]"],
  ["[!-/]", "[!-\\/]"],
  ["[^\\--9]", "[^\\-\\.\\/0-9]"],
  ["[\\ud800-\\ud802\\u{dc00}-\\u{dc02}]", "[\udc00-\\\udc02\ud800-\\\ud802]"],
])("starts no range at an escaped character, which newer Lucene would misread: %s", (pattern, written) => {
  expect(toRegExp(parseRegExp(pattern))).toBe(written);
  expectRoundTrip(parseRegExp(pattern));
});
