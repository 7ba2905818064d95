import * as A from "@termata/automaton";
import { expect, it } from "vitest";

it.each([
  [() => A.levenshtein("ab", 0), TypeError],
  [() => A.levenshtein("ab", { transpositions: "false" }), TypeError],
  [() => A.termRange("a", "b"), TypeError],
  [() => A.termRange({ from: "a" }), RangeError],
  [() => A.decimalInterval(1, 10, 3), TypeError],
  [() => new A.AutomatonBuilder().addState(true), TypeError],
  [() => A.addEpsilons(A.literal("a"), [0, 1]), /from must be a number/],
])("refuses an argument that it would otherwise misread: %s", (call, error) => {
  expect(call).toThrow(error);
});

it("lets a language serve as the callback of map", () => {
  expect(["a", "b"].map(A.literal).map(A.minimize).map(A.singleton)).toEqual(["a", "b"]);
});
