import { createAnalyzer, SearchEngine, TermQuery } from "@termata/search";
import { stemmer } from "stemmer";
import { expect, it } from "vitest";
import { engineOf } from "./helpers.js";

const engine = engineOf(["cat cot", "cat dog", "dot", "cog"]);
engine.add({ id: 4, text: "cot cut" });
engine.remove(3);
const terms = (query, of = engine) => of.expand(query).map(({ term, documentCount }) => `${term} ${documentCount}`);

it("rewrites into a query that runs alike, and that is its own rewrite", () => {
  const rewritten = engine.rewrite("cat~1 -dog");
  expect(rewritten.toString("text")).toBe("(cat cot^0.6666666269302368 cut^0.6666666269302368) -dog");
  expect(engine.search(rewritten)).toEqual(engine.search("cat~1 -dog"));
  expect(engine.rewrite(rewritten)).toBe(rewritten);
});

it("lists each term that a query looks for once, with its live documents in all segments", () => {
  expect(engine.expand(new TermQuery("text", "cat"))).toEqual([{ field: "text", term: "cat", documentCount: 2 }]);
  expect(terms('*o* "cat cot" absent -cut')).toEqual(["cat 2", "cot 2", "dog 1", "dot 1"]);
  expect(terms(engine.parseText("do"))).toEqual(["dog 1", "dot 1"]);
  expect(terms(engine.parseFind("do"))).toEqual(["dog 1", "dot 1"]);
  expect(terms("*:*")).toEqual([]);
});

it("gives stems for words, written words for patterns, and values as people write them", () => {
  const fields = { text: { analyzer: createAnalyzer({ stem: stemmer }) }, at: { type: "date" }, n: { type: "number" } };
  const typed = new SearchEngine({ fields });
  typed.add({ id: 1, text: "loading modules", at: "2024-05-31", n: [10, 9] });
  expect(terms("loaded mod* at:2024 n:>0", typed)).toEqual([
    "load 1",
    "modules 1",
    "2024-05-31T00:00:00.000Z 1",
    "9 1",
    "10 1",
  ]);
});
