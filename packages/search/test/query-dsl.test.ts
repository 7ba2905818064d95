import { spawnSync } from "node:child_process";
import {
  BooleanQuery,
  createAnalyzer,
  FuzzyQuery,
  MultiTermQuery,
  PhraseQuery,
  PrefixQuery,
  RegexpQuery,
  rewrites,
  SearchEngine,
  TermInSetQuery,
  toQueryDsl,
} from "@termata/search";
import { stemmer } from "stemmer";
import { expect, it } from "vitest";
import { SAMPLES } from "./dsl-samples.js";
import { engineOf } from "./helpers.js";

it.each(SAMPLES)("translates %s", (query, dsl) => {
  expect(toQueryDsl(query)).toStrictEqual(dsl);
});

it.each(["c~at", "[\\d/]+", "[\\.-9]x", "a\\~"])("writes /%s/ so that every Lucene reads it alike", (pattern) => {
  const query = new RegexpQuery("f", pattern);
  const { value } = toQueryDsl(query).regexp.f;
  expect(value).not.toMatch(/(?<!\\)~|\\.-|\\d/);
  expect(new RegexpQuery("f", value).equals(query)).toBe(true);
});

it.each(["module*", "m?dule", "/modul.*/", "module~1", "[module TO z]"])("refuses %s in a field that stems", (text) => {
  const engine = new SearchEngine({ fields: { body: { analyzer: createAnalyzer({ stem: stemmer }) }, title: {} } });
  expect(() => toQueryDsl(engine.parse(text))).toThrow(/^body:.+ a field that stems/);
  expect(() => toQueryDsl(engine.parse(`title:${text} modules`))).not.toThrow();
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
  [
    new (class AnyQuery extends PrefixQuery {
      termsEnum = (dictionary) => dictionary.terms();
    })("f", "a"),
    "AnyQuery",
  ],
  [engineOf([]).parseText("a"), "searchText"],
])("refuses %s by name", (query, name) => {
  expect(() => toQueryDsl(new BooleanQuery({ must: [query] }))).toThrow(name);
});
