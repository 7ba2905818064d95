import { escapeRegExp } from "@termata/patterns";
import { RegexpQuery, SearchEngine, toQueryDsl } from "@termata/search";
import { allStrings, Random } from "@termata/testkit";
import { beforeAll, expect, it } from "vitest";
import { onEachVersion } from "./helpers.js";

const SIGNS = [..."a1/.-\\^]~é😀"];
const WORDS = ["cat", "cot", "cut", "cart", "ct", "horse", "horde", "horn", "module", "12", "the"];

// This index is mapped as anybody would map it, and not by a ClusterEngine.
onEachVersion(({ client, newIndex }) => {
  const random = new Random();
  const index = newIndex();
  const documents = allStrings(SIGNS, 2).map((code, id) => ({
    id,
    code,
    text: Array.from({ length: 1 + random.below(8) }, () => random.pick(WORDS)).join(" "),
    price: random.below(50),
  }));
  const embedded = new SearchEngine({
    fields: { text: {}, code: { type: "keyword", search: false }, price: { type: "number", search: false } },
  });
  embedded.addAll(documents);
  beforeAll(async () => {
    const properties = { text: { type: "text" }, code: { type: "keyword" }, price: { type: "double" } };
    await client.indices.create({ index, body: { settings: { max_regex_length: 10_000 }, mappings: { properties } } });
    await client.bulk({ index, refresh: true, body: documents.flatMap((document) => [{ index: {} }, document]) });
  });

  /** The ratios of the cluster's scores to ours, once the two have the same hits. */
  const ratiosOf = async (query) => {
    const { body } = await client.search({ index, body: { query: toQueryDsl(query), size: 1000 } });
    const scores = new Map(embedded.search(query, { limit: Infinity }).hits.map(({ id, score }) => [id, score]));
    expect(new Set(body.hits.hits.map(({ _source }) => _source.id)), String(query)).toEqual(new Set(scores.keys()));
    return body.hits.hits.map(({ _source, _score }) => _score / scores.get(_source.id));
  };

  it.each([
    ...[
      "/c~at/",
      "/hor~(se)/",
      "/\\d+/",
      "/<10-20>/",
      "/.*o.*&c.*/",
      "hor*",
      "c?t",
      "[cat TO cut}",
      "price:[10 TO 20}",
      "*:*",
    ],
    ...["cat", '"the cat"', '"cat horse"~2', "cat~1", "horse~2", "+cat -cot horn^2"],
  ])("finds the embedded hits of toQueryDsl(%s), in the same order", async (text) => {
    const ratios = await ratiosOf(embedded.parse(text));
    expect(ratios.length).toBeGreaterThan(0);
    for (const ratio of ratios) expect(ratio).toBeCloseTo(ratios[0], 4);
  });

  it("reads the regexps of toQueryDsl as the embedded engine does, whatever signs they have", async () => {
    const sign = () => escapeRegExp(random.pick(SIGNS));
    const range = () => [random.pick(SIGNS), random.pick(SIGNS)].sort().map(escapeRegExp).join("-");
    const item = () => random.pick([sign, range, () => "\\d", () => "\\W"])();
    const atom = () =>
      random.pick([
        sign,
        () => `[${random.pick(["", "^"])}${item()}${item()}]`,
        () => `~${sign()}`,
        () => random.pick([".", "@", "#", '"a."', "\\p{L}"]),
      ])();
    const piece = () => atom() + random.pick(["", "", "?", "*", "+", "{0,2}"]);
    await ratiosOf(new RegexpQuery("code", "[\\d/]+"));
    for (let round = 0; round < 200; round++)
      await ratiosOf(new RegexpQuery("code", piece() + random.pick(["", "", "|", "&"]) + piece()));
  });
});
