import { SearchEngine } from "@termata/search";
import { LUCENE_VERSIONS, Lucene, Random, SEED, wordnet } from "@termata/testkit";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { answer, expectSameAnswer, requestsFor } from "./requests.js";

const documents = wordnet();
const requests = requestsFor(documents, SEED, 40);
const whole = new SearchEngine({ fields: ["title", "text"] });
const segmented = new SearchEngine({ fields: ["title", "text"], accelerate: true });

beforeAll(() => {
  whole.addAll(documents);
  // Ever smaller batches lie in ever lower tiers, and so stay apart.
  for (let at = 0, size = 40_000; at < documents.length; at += size, size = Math.ceil(size * 0.67)) {
    segmented.addAll(documents.slice(at, at + size));
  }
});

describe.each(LUCENE_VERSIONS)("Lucene %s on WordNet, which we hold in one segment and in many", (version) => {
  const lucene = new Lucene(version);
  beforeAll(() => lucene.loadDocuments(documents));
  afterAll(() => lucene.close());

  it.each(Object.keys(requests))("gives Lucene's totals and scores: %s", async (name) => {
    let withHits = 0;
    for (const request of requests[name]) {
      const theirs = await lucene.search(request);
      const ours = answer(whole, request);
      expectSameAnswer(ours, theirs, request);
      expect(answer(segmented, request), request.query).toEqual(ours);
      if (theirs.total > 0) withHits++;
    }
    expect(withHits).toBeGreaterThan(requests[name].length / 4);
  });

  it("ranks single terms and phrases exactly as Lucene does, ties included", async () => {
    for (const request of [...requests.term, ...requests.phrase, ...requests.prefix]) {
      const { hits } = await lucene.search(request);
      expect(answer(whole, request).hits).toEqual(hits.map(({ id, score }) => ({ id, score: Math.fround(score) })));
    }
  });

  it("gives Lucene's hits and scores for sloppy phrases, repeated words included", async () => {
    const random = new Random();
    for (let i = 0; i < 400; i++) {
      const words = random.pick(documents).text.match(/[a-z]+/g) ?? ["of"];
      const phrase = Array.from({ length: 2 + random.below(3) }, () =>
        random.pick([...words.slice(0, 6), "of", "the"]),
      );
      const request = { field: "text", query: `"${phrase.join(" ")}"~${1 + random.below(7)}`, limit: 30_000 };
      const idsOf = ({ hits }) => hits.map(({ id }) => id).sort();
      const [ours, theirs] = [answer(segmented, request), await lucene.search(request)];
      expect(idsOf(ours), request.query).toEqual(idsOf(theirs));
      expectSameAnswer(ours, theirs, request);
    }
  });

  it("reads random syntax as Lucene does, well formed or not", async () => {
    const random = new Random();
    const pieces = [
      "dog",
      "Cat",
      "wi-fi",
      "hors",
      " ",
      " ",
      " ",
      " AND ",
      " OR ",
      "&&",
      "+",
      "(",
      ")",
      '"',
      "title:",
      "^2",
      "*",
      "?",
      "~1",
      "\\",
      "/",
      ".",
      "[a TO b]",
      "{",
      " + ",
    ];
    for (let i = 0; i < 3000; i++) {
      const request = { field: "text", query: random.text(pieces, 1, 6), operator: random.pick(["AND", "OR"]) };
      const [ours, theirs] = [answer(whole, request), await lucene.search(request)];
      // An unknown field, an escaped letter in a regexp and more than two edits are departures.
      if (/\S(title:)|\/.*\\|~1\S/.test(request.query)) continue;
      expect({ ...request, refused: "error" in ours, total: ours.total }).toEqual({
        ...request,
        refused: "error" in theirs,
        total: theirs.total,
      });
    }
  });
});
