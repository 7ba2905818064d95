import { determinize, minimize } from "@termata/automaton";
import { Budget } from "@termata/automaton/internal";
import { fromJsRegExp, parseRegExp, parseWildcard } from "@termata/patterns";
import { expect, it } from "vitest";

it.each([
  ["a long count", (budget) => parseRegExp("a{400000}", budget)],
  ["a long sequence", (budget) => parseRegExp("ab".repeat(40_000), budget)],
  ["a wide choice", (budget) => parseRegExp("\\p{L}|".repeat(100).concat("a"), budget)],
  ["a chain of optional parts", (budget) => parseRegExp("a?".repeat(1000), budget)],
  ["a complement", (budget) => parseRegExp("~(.*a.{14})", budget)],
  ["a wildcard", (budget) => parseWildcard("a*".repeat(40_000), budget)],
  ["a JavaScript regexp", (budget) => fromJsRegExp(/a{100000}/, budget)],
  ["determinizing", (budget) => determinize(parseRegExp(".*a.{14}"), budget)],
  ["minimizing a DFA", (budget) => minimize(parseRegExp("a{50000}"), budget)],
])("lets an interrupt end the work on %s", (_, work) => {
  let calls = 0;
  const interrupt = () => {
    if (++calls === 5) throw new Error("Out of time");
  };
  expect(() => work(Budget.interruptible({}, interrupt))).toThrow("Out of time");
});
