// Records Lucene's answers for ../recorded.test.ts, which then needs no Java. Run it with `npm run record:lucene`.
import { writeFileSync } from "node:fs";
import { Lucene, wordnet } from "@termata/testkit";
import { recordedDocuments, requestsFor } from "./requests.js";

const documents = recordedDocuments(wordnet());
const lucene = new Lucene();
await lucene.loadDocuments(documents);
const lines = [];
for (const request of Object.values(requestsFor(documents, 1, 4)).flat()) {
  const { total, hits, error } = await lucene.search(request);
  lines.push(`${JSON.stringify({ request, total, error, scores: hits?.map(({ score }) => score) })}\n`);
}
lucene.close();
writeFileSync(new URL("../fixtures/lucene-answers.jsonl", import.meta.url), lines.join(""));
console.log(`Recorded ${lines.length} answers.`);
