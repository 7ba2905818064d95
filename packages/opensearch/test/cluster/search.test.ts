import type { ClusterEngine } from "@termata/opensearch";
import {
  createAnalyzer,
  FuzzyQuery,
  LimitError,
  MultiTermQuery,
  PhraseQuery,
  PrefixQuery,
  rewrites,
  type SearchEngine,
  TermInSetQuery,
} from "@termata/search";
import { Random } from "@termata/testkit";
import { beforeAll, describe, expect, it } from "vitest";
import { errorOf, expectSame, idsOf, onEachVersion } from "./helpers.js";
import { FIELDS, randomDocument, randomOptions, randomQuery } from "./shop.js";

onEachVersion(({ both, open }) => {
  it.each([1, 3])("gives the embedded totals, scores, sorts, facets and highlights on %i shards", async (shards) => {
    const random = new Random();
    const documents = Array.from({ length: 300 }, (_, i) => randomDocument(random, i % 2 ? i : `${i + 1}`));
    const { cluster, embedded } = await both({ fields: FIELDS, shards }, documents);
    let answered = 0;
    for (let round = 0; round < 200; round++) {
      const query = randomQuery(random, embedded, shards === 1);
      // A rewrite that keeps only the best terms chooses them again among the hits, to highlight those.
      const options = { ...randomOptions(random), ...(keepsFewTerms(query) && { highlight: false }) };
      const expected = embedded.search(query, options);
      expectSame(await cluster.search(query, options), expected, `${query} ${JSON.stringify(options)}`);
      if (expected.total > 0) answered++;
    }
    expect(answered).toBeGreaterThan(100);
  });

  describe("on three shards with more matches than a cluster's window", () => {
    const fields = { text: {}, code: { type: "keyword" }, size: { type: "number" } };
    const documents = Array.from({ length: 21_000 }, (_, id) => ({
      id,
      text: id % 3 ? "a" : "a b",
      code: `c${id % 9000}`,
      size: id % 5 ? id % 7 : null,
    }));
    let cluster: ClusterEngine;
    let embedded: SearchEngine;
    beforeAll(async () => {
      ({ cluster, embedded } = await both({ fields, shards: 3 }, documents));
    });

    it.each([
      { limit: 0 },
      { offset: 5, limit: 7 },
      { offset: 9995, limit: 10 },
      { offset: 20_990, limit: 50, sort: [{ field: "size", order: "desc" }] },
      { offset: 30_000 },
      { limit: Infinity, documents: false, sort: [{ field: "size" }, { field: "code" }] },
    ])("gives the page %j", async (options) => {
      const [actual, expected] = [await cluster.search("a b", options), embedded.search("a b", options)];
      expect([actual.total, idsOf(actual)]).toEqual([expected.total, idsOf(expected)]);
    });

    it("counts exactly a facet of which a shard has more values than it lists at first", async () => {
      const options = { limit: 0, facets: { code: { limit: 20 } } };
      expect(await cluster.search("a", options)).toEqual(embedded.search("a", options));
    });

    it("gives up at timeoutMs with the embedded engine's error", async () => {
      for (const timeoutMs of [0, 5]) {
        const error = await errorOf(cluster.search("a", { timeoutMs, limit: Infinity, highlight: true }));
        expect(error).toBeInstanceOf(LimitError);
        expect(error).toMatchObject({ limit: "timeoutMs", maximum: timeoutMs });
      }
      expect((await cluster.search("b", { timeoutMs: 60_000 })).total).toBe(7000);
    });
  });

  describe("refuses", () => {
    let cluster: ClusterEngine;
    let embedded: SearchEngine;
    beforeAll(async () => {
      ({ cluster, embedded } = await both({ fields: FIELDS }, [{ id: 1, title: "cat", price: -1 }]));
    });

    it.each([
      ["cat~3", "maxEdits above 2"],
      ["cat~0.5", "minimumSimilarity"],
      [new PhraseQuery("title", ["a", "b"], { positions: [0, 0], slop: 1 }), "several terms at one position"],
      [new PhraseQuery("maker.name", ["a", "b"]), "A phrase in the keyword field"],
      [new FuzzyQuery("price", "1"), "A pattern in the number field"],
      [new TermInSetQuery("title", ["a"], { rewrite: rewrites.scoringBoolean }), "the rewrite scoringBoolean"],
      [new PrefixQuery("title", "a", { rewrite: { rewrite: () => new FuzzyQuery("title", "a") } }), "custom rewrite"],
      [new (class RhymeQuery extends MultiTermQuery {})("title"), "RhymeQuery"],
      [
        new (class StemQuery extends PrefixQuery {
          termsEnum = (dictionary) => dictionary.terms();
        })("title", "a"),
        "StemQuery",
      ],
      ["maker.name:\ud83d", "half a surrogate pair"],
      ["maker.name:\ud83d*", "half a surrogate pair"],
      ["title:/.*a.{20}/", /too_complex_to_determinize|too complex/i],
    ])("%s by name", async (query, name) => {
      await expect(cluster.search(query)).rejects.toThrow(name);
    });

    it("a negative value of boostBy", async () => {
      await expect(cluster.search("cat", { boostBy: "price" })).rejects.toThrow("negative");
    });

    it.each([
      ["(cat", {}],
      ['note:"a cat"', {}],
      [7, {}],
      ["cat", { limit: -1 }],
      ["cat", { filtre: {} }],
      ["cat", { filter: { price: undefined } }],
      ["cat", { sort: [{ field: "title" }] }],
      ["cat", { facets: { colour: {} } }],
      ["a b c", { maxClauses: 2 }],
    ])("%j with %j as the embedded engine does", async (query, options) => {
      const expected = await errorOf((async () => embedded.search(query, options))());
      expect(await errorOf(cluster.search(query, options))).toEqual(expected);
    });
  });

  it("follows a phrase through a split word in its middle", async () => {
    const texts = [
      "call readFileSync now",
      "call fs.readFileSync now call readfilesync now",
      "call readfilesync or readfilesync now",
      "call the max_retries C++ now",
    ];
    const analyzer = createAnalyzer({ splitWords: true, stopWords: ["the"] });
    const { cluster, embedded } = await both(
      { fields: ["text"], analyzer },
      texts.map((text, id) => ({ id, text })),
    );
    for (const phrase of [
      "call readfilesync now",
      "call readFileSync now",
      "fs readfilesync now",
      "call fs.readfilesync now",
      "call the max_retries C++ now",
    ]) {
      const result = await cluster.search(`"${phrase}"`, { highlight: true });
      expect(result.total).toBeGreaterThan(0);
      expectSame(result, embedded.search(`"${phrase}"`, { highlight: true }), phrase);
    }
  });

  it("highlights what is stored, where a match rests on what is not", async () => {
    const documents = [{ id: 1, title: "Green tea", body: "from Japan" }];
    const { cluster, embedded } = await both({ fields: ["title", "body"], store: ["title"] }, documents);
    const result = await cluster.search("+tea +japan", { highlight: true });
    expectSame(result, embedded.search("+tea +japan", { highlight: true }));
    expect(result.hits[0]).toMatchObject({ highlights: { title: [{ start: 6, end: 9 }] } });
  });

  it("searches an index that has no documents", async () => {
    const cluster = await open({ fields: FIELDS });
    const options = { sort: [{ field: "price" }], facets: { added: {} }, boostBy: "stars" };
    expect(await cluster.search("cat", options)).toEqual({ total: 0, hits: [], facets: { added: [] } });
  });
});

function keepsFewTerms(query) {
  return /^topTerms\w+\(\d\)/.test(query.rewriteMethod) || query.subqueries.some(keepsFewTerms);
}
