import * as A from "@termata/automaton";
import { describe, expect, it } from "vitest";

describe("on a chain of 90,000 states", () => {
  const text = "abc".repeat(30_000);
  const chain = A.literal(text);
  const twice = A.union([chain, chain]);

  it.each([
    ["union", () => twice],
    ["concatenate", () => A.concatenate([A.emptyString(), chain])],
    ["intersection", () => A.intersection(chain, twice)],
    ["minus", () => A.minus(chain, A.literal("a"))],
    ["complement", () => A.complement(A.complement(chain))],
    ["optional", () => A.optional(chain)],
    ["repeat", () => A.repeat(chain)],
    ["reverse", () => A.reverse(A.reverse(chain))],
    ["ignoreCase", () => A.ignoreCase(chain)],
    ["addEpsilons", () => A.addEpsilons(chain, [[0, 3]])],
    ["determinize", () => A.determinize(twice)],
    ["anyOf", () => A.anyOf([text, "a"])],
    ["termRange", () => A.termRange({ gte: text, lte: `${text}z` })],
    ["levenshtein", () => A.levenshtein(text, { maxEdits: 1 })],
    ["AutomatonBuilder.from", () => A.AutomatonBuilder.from(chain).build()],
  ])("%s works", (_, operation) => {
    const result = operation();
    expect([A.accepts(result, text), A.accepts(result, text.slice(2))]).toEqual([true, false]);
  });

  it("every question has its answer", () => {
    expect(A.minimize(twice).stateCount).toBe(90_001);
    expect([A.singleton, A.shortestString, A.commonPrefix, A.commonSuffix].map((ask) => ask(twice) === text)).toEqual([
      true,
      true,
      true,
      true,
    ]);
    expect([...A.strings(twice)]).toEqual([text]);
    expect([A.isFiniteLanguage(chain), A.isTotal(chain), A.sameLanguage(chain, twice)]).toEqual([true, false, true]);
    expect(new A.RunAutomaton(twice).accepts(text)).toBe(true);
    expect(A.toDot(chain)).toContain("89999 -> 90000");
  });

  it("DFA analysis works", () => {
    const [start] = A.buildDfa([[[A.repeat(chain), "loop"]]]);
    const information = new A.DfaAuxiliaryInformation([start]);
    expect(new Set(information.cycleNumbers())).toEqual(new Set([0]));
    expect(new Set(information.destinies())).toEqual(new Set(["loop"]));
    expect([...A.findMatches(start, text)]).toEqual([{ start: 0, end: 90_000, result: "loop" }]);
  });
});

describe("limits", () => {
  const either = A.charRange("a", "b");
  const nthFromEnd = (n) => A.concatenate([A.repeat(either), A.literal("a"), A.repeat(either, n, n)]);

  it("lets [ab]*a[ab]{12} determinize, and refuses {24}", () => {
    expect(A.minimize(nthFromEnd(12)).stateCount).toBe(2 ** 13);
    expect(() => A.determinize(nthFromEnd(24))).toThrow(
      expect.objectContaining({ name: "LimitError", limit: "workLimit", maximum: 2_000_000 }),
    );
  });

  it.each([
    A.determinize,
    A.minimize,
    A.complement,
    (a, limits) => A.minus(either, a, limits),
    (a, limits) => A.subsetOf(either, a, limits),
    (a, limits) => A.sameLanguage(either, a, limits),
    (a, limits) => A.isTotal(A.optional(a), limits),
    (a, limits) => new A.RunAutomaton(a, limits),
    (a, limits) => A.buildDfa([[[a, 1]]], limits),
  ])("takes workLimit wherever it determinizes: %#", (operation) => {
    expect(() => operation(nthFromEnd(8), { workLimit: 100 })).toThrow(A.LimitError);
  });

  it("refuses too many states before it builds them, unless the option is raised", () => {
    expect(() => A.repeat(either, 1e9, 1e9)).toThrow(
      expect.objectContaining({ limit: "maxStates", maximum: 1_000_000 }),
    );
    expect(() => A.levenshtein("word", { maxEdits: 1e9 })).toThrow(A.LimitError);
    expect(() => A.decimalInterval(0, 1, { digits: 1e9 })).toThrow(A.LimitError);
    const long = "a".repeat(1_000_000);
    expect(() => A.literal(long)).toThrow(A.LimitError);
    expect(A.literal(long, { maxStates: 2e6 }).stateCount).toBe(1_000_001);
  });
});

it("repeats a union of many words without a transition from each to each", () => {
  const words = A.union(Array.from({ length: 3000 }, (_, i) => A.literal(`w${i}`)));
  expect(A.repeat(words).transitionCount).toBeLessThan(3 * words.transitionCount);
});

it("finds matches in little memory where failing scans pass through many states", () => {
  const [start] = A.buildDfa([[[A.concatenate([A.repeat(A.literal("a".repeat(50))), A.literal("b")]), 1]]]);
  expect([...A.findMatches(start, `${"a".repeat(100_020)}b`)]).toEqual([{ start: 20, end: 100_021, result: 1 }]);
});
