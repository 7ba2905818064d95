import { accepts, levenshtein, minimize } from "@termata/automaton";
import { AutomatonQuery, PrefixQuery, RegexpQuery, toQueryDsl } from "@termata/search";
import { allStrings, LUCENE_VERSIONS, Lucene } from "@termata/testkit";
import { afterAll, describe, expect, it } from "vitest";

const inputs = allStrings([..."adkKÉ1/ \n😀~#"], 3);

describe.each(LUCENE_VERSIONS)("Lucene %s", (version) => {
  const lucene = new Lucene(version);
  afterAll(() => lucene.close());

  it.each([
    ...[
      "\\d+\\w?",
      "[\\s\\D]a",
      "\\p{Lu}\\P{L}",
      "\\n|\\u0061\\u{1F600}",
      "#*",
      "(a&d){0,2}k",
      "~a<1-9>",
      "k~ad",
      "[\\d/]+",
      "[\\#-1]",
    ].map((pattern) => new RegexpQuery("f", pattern)),
    new RegexpQuery("f", "[^k]é", { caseInsensitive: true }),
    new RegexpQuery("f", "~#", { operators: false }),
    new RegexpQuery("f", "<near>1", { automata: { near: levenshtein("ad", { maxEdits: 1 }) } }),
    new PrefixQuery("f", "k", { caseInsensitive: true }),
    new AutomatonQuery("f", levenshtein("dak", { maxEdits: 1 })),
  ])("is sent a regexp with the same language: %#", async (query) => {
    const answer = await lucene.automaton({ kind: "regexp", pattern: toQueryDsl(query).regexp.f.value }, inputs);
    expect(answer.accepts).toEqual(inputs.map((text) => accepts(query.automaton, text)));
    if (version === "8") expect(answer.minimalStates).toBe(minimize(query.automaton).stateCount);
  });
});
