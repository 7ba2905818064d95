import { parseRegExp } from "@termata/patterns";
import { TermDictionary } from "@termata/terms";
import { hanWords, LUCENE_VERSIONS, Lucene, Random, SEED, termWorkload, wordList } from "@termata/testkit";
import { afterAll, describe, expect, it } from "vitest";
import { matchingTerms } from "../../bench/answer.js";

const english = wordList("english");

it("finds [dl]og? among the English words in at most 8 nodes, and 12 bytes a term", () => {
  const dictionary = TermDictionary.from(english);
  const terms = dictionary.intersect(parseRegExp("[dl]og?"));
  expect(terms.toArray()).toEqual(["do", "dog", "lo", "log"]);
  expect(terms.nodesVisited).toBeLessThanOrEqual(8);
  expect(dictionary.byteLength / dictionary.size).toBeLessThanOrEqual(12);
});

describe.each(LUCENE_VERSIONS)("Lucene %s", (version) => {
  const lucene = new Lucene(version);
  afterAll(() => lucene.close());

  it.each([
    ["English", () => english],
    ["German", () => wordList("german")],
    ["Han and astral", () => hanWords(50_000, SEED).concat(["😀", "\uff5a", "a😀", "a\uff5a"])],
  ])("lists Lucene's terms in %s, with and without accelerators", async (_, load) => {
    const words = load();
    const random = new Random();
    const dictionaries = [false, true].map((accelerate) => TermDictionary.from(words, { accelerate }));
    expect((await lucene.loadWords(words)).size).toBe(dictionaries[0].size);
    const unusual = Array.from({ length: 40 }, () => ({
      kind: "fuzzy",
      pattern: random.pick(words),
      maxEdits: random.below(3),
      prefixLength: random.below(4),
      transpositions: random.below(2) === 0,
    }));
    for (const request of [
      ...Object.values(termWorkload(words, SEED)).flat(),
      ...unusual,
      { kind: "regexp", pattern: ".?.?" },
    ]) {
      const { terms } = await lucene.terms(request);
      for (const dictionary of dictionaries) expect(matchingTerms(dictionary, request), request.pattern).toEqual(terms);
    }
  });
});
