import { accepts, RunAutomaton } from "@termata/automaton";
import { fromJsRegExp, PatternSyntaxError } from "@termata/patterns";
import { allStrings, check, property } from "@termata/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";

const atom = fc.constantFrom(
  "a",
  "K",
  "ſ",
  "😀",
  "\\n",
  ".",
  "^",
  "$",
  "\\w",
  "\\W",
  "\\S",
  "\\d",
  "[^a]",
  "[a-k]",
  "[^\\Wk]",
  "[😀a]",
  "[^]",
  "[]",
  "\\p{Lu}",
  "\\P{Ll}",
  "\\ud83d",
  "",
);
const source = fc.letrec((tie) => ({
  source: fc.oneof(
    { maxDepth: 3, depthSize: "large" },
    atom,
    fc.array(tie("source"), { minLength: 2, maxLength: 3 }).map((parts) => parts.join("")),
    fc.tuple(tie("source"), tie("source")).map(([a, b]) => `(${a}|${b})`),
    fc.tuple(tie("source"), fc.constantFrom("?", "*", "+?", "{2}", "{0,2}")).map(([a, count]) => `(?:${a})${count}`),
  ),
})).source;

it("accepts exactly what the native RegExp's test does", () => {
  const texts = allStrings(["a", "k", "\u212a", "S", "\n", "😀", "\ud83d"], 3);
  check(
    property(
      fc.constantFrom("", "^"),
      source,
      fc.constantFrom("", "$"),
      fc.subarray([..."imsuy"]),
      (start, body, end, flags) => {
        const regExp = new RegExp(start + body + end, flags.join(""));
        const automaton = new RunAutomaton(fromJsRegExp(regExp));
        expect(
          texts.filter((text) => automaton.accepts(text) !== text.search(regExp) >= 0),
          String(regExp),
        ).toEqual([]);
      },
    ),
    600,
  );
});

it("counts UTF-16 units without the u flag, as JavaScript does", () => {
  expect([/^.$/, /^..$/, /^.$/u].map((regExp) => accepts(fromJsRegExp(regExp), "😀"))).toEqual([false, true, true]);
});

it.each([
  [/(a)\1/, "back-reference", 3],
  [/(?<x>a)\k<x>/, "back-reference", 7],
  [/a(?=b)/, "lookahead", 1],
  [/(?<!a)b/, "lookbehind", 0],
  [/a\b/, "word boundary", 1],
  [/\B/, "word boundary", 0],
  [/[a--b]/v, "v flag", 0],
])("refuses %s by name", (regExp, name, position) => {
  expect(() => fromJsRegExp(regExp)).toThrow(PatternSyntaxError);
  expect(() => fromJsRegExp(regExp)).toThrow(
    expect.objectContaining({ position, message: expect.stringContaining(name) }),
  );
});

it("takes only a RegExp", () => {
  expect(() => fromJsRegExp("a+")).toThrow(TypeError);
});
