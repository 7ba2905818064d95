import { readFileSync } from "node:fs";
import { SearchEngine } from "@termata/search";
import { wordnet } from "@termata/testkit";
import { expect, it } from "vitest";
import { answer, expectSameAnswer, recordedDocuments } from "./lucene/requests.js";

it("gives the totals and scores that were recorded from Lucene 8.8.1", () => {
  const engine = new SearchEngine({ fields: ["title", "text"] });
  engine.addAll(recordedDocuments(wordnet()));
  const recorded = readFileSync(new URL("fixtures/lucene-answers.jsonl", import.meta.url), "utf8")
    .trim()
    .split("\n");
  expect(recorded.length).toBeGreaterThan(90);
  for (const { request, scores, ...theirs } of recorded.map((line) => JSON.parse(line))) {
    expectSameAnswer(answer(engine, request), { ...theirs, hits: scores?.map((score) => ({ score })) }, request);
  }
});
