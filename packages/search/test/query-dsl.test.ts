import { spawnSync } from "node:child_process";
import {
  BooleanQuery,
  FuzzyQuery,
  MultiTermQuery,
  PhraseQuery,
  PrefixQuery,
  rewrites,
  TermInSetQuery,
  toQueryDsl,
} from "@termata/search";
import { expect, it } from "vitest";
import { SAMPLES } from "./dsl-samples.js";
import { engineOf } from "./helpers.js";

it.each(SAMPLES)("translates %s", (query, dsl) => {
  expect(toQueryDsl(query)).toStrictEqual(dsl);
});

it("writes what the types of OpenSearch's client allow", () => {
  const command = "tsc --ignoreConfig --noEmit --strict --skipLibCheck --module nodenext dsl-samples.ts";
  const { status, stdout } = spawnSync(command, { cwd: import.meta.dirname, shell: true, encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});

it.each([
  [new FuzzyQuery("f", "a", { maxEdits: 3 }), "maxEdits above 2"],
  [new FuzzyQuery("f", "a", { minimumSimilarity: 0.5 }), "minimumSimilarity"],
  [new PhraseQuery("f", ["a", "b"], { positions: [0, 2] }), "gaps"],
  [
    new TermInSetQuery("f", ["a"], { rewrite: rewrites.scoringBoolean }),
    "TermInSetQuery with the rewrite scoringBoolean",
  ],
  [new PrefixQuery("f", "a", { rewrite: { rewrite: () => new BooleanQuery() } }), "custom rewrite"],
  [new (class RhymeQuery extends MultiTermQuery {})("f"), "RhymeQuery"],
  [engineOf([]).parseText("a"), "searchText"],
])("refuses %s by name", (query, name) => {
  expect(() => toQueryDsl(new BooleanQuery({ must: [query] }))).toThrow(name);
});
