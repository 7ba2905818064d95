import { FuzzyQuery } from "@termata/search";
import { TermDictionary } from "@termata/terms";
import { Lucene, Random, wordList } from "@termata/testkit";
import { afterAll, expect, it } from "vitest";

const lucene = new Lucene("3.6");
afterAll(() => lucene.close());

it("matches the terms of Lucene 3.6 by minimumSimilarity, with its boosts", async () => {
  const random = new Random();
  const words = wordList("english").filter((_, i) => i % 5 === 0);
  const dictionary = TermDictionary.from(words);
  await lucene.loadWords(words);
  for (let i = 0; i < 300; i++) {
    const word = random.pick(words).slice(random.below(2));
    const options = {
      minimumSimilarity: random.pick([0.3, 0.4, 0.5, 0.6, 2 / 3, 0.7, 0.75, 0.8, 0.9]),
      prefixLength: random.below(4),
    };
    const ours = [];
    for (const terms = new FuzzyQuery("f", word, options).termsEnum(dictionary); terms.advance(); )
      ours.push({ term: terms.term, boost: expect.closeTo(terms.boost, 5) });
    expect(
      await lucene.similar(word, options.minimumSimilarity, options.prefixLength),
      `${word} ${JSON.stringify(options)}`,
    ).toEqual(ours);
  }
});
