import { checkSpelling } from "@termata/automaton/support";
import { expect, it } from "vitest";

const NAMES = ["mustNot", "filter", "stopWords", "sort", "limit", "to", "gte"];

it.each([
  ["must_not", "mustNot"],
  ["must-not", "mustNot"],
  ["stopwords", "stopWords"],
  ["stop_word", "stopWords"],
  ["filters", "filter"],
  ["filtre", "filter"],
  ["fiter", "filter"],
  ["filder", "filter"],
  ["ifilter", "filter"],
  ["srot", "sort"],
  ["TO", "to"],
])("takes %s for a slip, and names %s", (key, meant) => {
  const check = () => checkSpelling({ limit: 5, [key]: true }, NAMES);
  expect(check).toThrow(TypeError);
  expect(check).toThrow(`There is no option "${key}". Did you mean "${meant}"?`);
});

it.each([...NAMES, "page", "port", "top", "gt", "filtered", "", "_"])("lets the key %j pass", (key) => {
  expect(() => checkSpelling({ [key]: true }, NAMES)).not.toThrow();
});

it("looks at inherited keys, as options are read, and passes over those with no value", () => {
  expect(() => checkSpelling(Object.create({ filters: {} }), NAMES)).toThrow('"filter"');
  expect(() => checkSpelling({ filters: undefined }, NAMES)).not.toThrow();
});
