import { ClusterEngine, NotStoredError } from "@termata/opensearch";
import { createAnalyzer, SearchEngine } from "@termata/search";
import { stemmer } from "stemmer";
import { describe, expect, it } from "vitest";
import { errorOf, expectSame, idsOf, onEachVersion } from "./helpers.js";

onEachVersion(({ client, newIndex, open, both }) => {
  it("shows each add, replacement and removal to the very next call", async () => {
    const cluster = await open({ fields: ["text"], shards: 2 });
    await cluster.add({ id: 7, text: "old" });
    await cluster.add({ id: "7", text: "old" });
    await cluster.add({ id: 7, text: "new" });
    expect([idsOf(await cluster.search("*:*")), idsOf(await cluster.search("old"))]).toEqual([["7", 7], ["7"]]);
    expect([await cluster.remove("7"), await cluster.remove("7"), await cluster.count()]).toEqual([true, false, 1]);
    expect([await cluster.get(7), await cluster.get("7")]).toEqual([{ id: 7, text: "new" }, undefined]);
    await expect(cluster.add({ text: "no id" })).rejects.toThrow(TypeError);
    await expect(cluster.get(null)).rejects.toThrow(TypeError);
  });

  it("keeps any id as data", async () => {
    const ids = [
      "",
      ".",
      "..",
      "../_search",
      "a/b?c#d",
      "%2F",
      "_all",
      "*",
      'a"}}\n{"delete',
      "\ud83d",
      "😀",
      0,
      1e21,
      -0.5,
    ];
    const { cluster } = await both(
      { fields: ["text"] },
      ids.map((id) => ({ id })),
    );
    expect(idsOf(await cluster.search("*:*", { limit: 99 }))).toEqual(ids);
    for (const id of ids) expect([await cluster.get(id), await cluster.remove(id)]).toEqual([{ id }, true]);
    expect(await cluster.count()).toBe(0);
  });

  it("refuses an id that is too long, and has no document with one", async () => {
    const cluster = await open({ fields: ["text"] });
    const id = "é".repeat(256);
    await expect(cluster.add({ id })).rejects.toThrow("too long for a cluster");
    expect([await cluster.get(id), await cluster.remove(id)]).toEqual([undefined, false]);
  });

  it("keeps any field name as data", async () => {
    const names = ["_id", "document", "a", "a.", "a_2e_", "a*", "x y>[z]", "größe", "__proto__", "constructor"];
    const fields = new Map(names.map((name) => [name, { type: "keyword" }]));
    const documents = names.map((name, id) =>
      Object.fromEntries([
        ["id", id],
        [name, "v"],
      ]),
    );
    const { cluster, embedded } = await both({ fields }, documents);
    for (const field of names) {
      const options = {
        fields: [field],
        sort: [{ field }],
        facets: Object.fromEntries([[field, {}]]),
        highlight: true,
      };
      const result = await cluster.search("v", options);
      expect(result.total).toBe(1);
      expectSame(result, embedded.search("v", options));
    }
  });

  it("gives documents back as they were given, whatever a mapping would make of them", async () => {
    const documents = [
      { id: 1, text: "x".repeat(300), more: { "a.b": 1, a: [2, "3", { "": null }] }, when: new Date(0), big: 1e300 },
      { id: 2, text: "half \ud83d", more: "no object", _source: { constructor: { prototype: 1 } } },
    ];
    const { cluster, embedded } = await both(
      {
        fields: {
          text: {
            analyzer: { analyze: (text) => (text.length > 255 ? [{ term: text, start: 0, end: 1, position: 0 }] : []) },
          },
        },
      },
      documents,
    );
    expect(await cluster.search("*:*")).toEqual(embedded.search("*:*"));
    expect(idsOf(await cluster.search("/x{300}/"))).toEqual([1]);
  });

  describe("open", () => {
    const fields = { title: {}, price: { type: "number" } };

    it("makes an index once, also where several open it together, and lets boosts differ", async () => {
      const index = newIndex();
      const engines = await Promise.all(
        [1, 2, 3].map((boost) => open({ index, fields: { ...fields, title: { boost } }, shards: 2 })),
      );
      await engines[0].add({ id: 1 });
      expect(await engines[2].count()).toBe(1);
      const { body } = await client.indices.getSettings({ index });
      expect(body[index].settings.index).toMatchObject({ number_of_shards: "2", number_of_replicas: "0" });
    });

    it("says all that differs in an index that does not fit, and leaves it as it is", async () => {
      const index = newIndex();
      await (await open({ index, fields })).add({ id: 1 });
      const refusalOf = async (options) => (await errorOf(open({ index, fields, ...options }))).message;
      expect(await refusalOf({ fields: { price: { type: "keyword" }, body: {} }, id: "sku", store: [] })).toContain(
        'id is "id" there, and "sku" here; store is "everything" there, and ["sku"] here; the type of field "price" is "number" there, and "keyword" here; it lacks field "body"; it also has field "title"',
      );
      expect(await refusalOf({ fields: { ...fields, title: { positions: false } } })).toContain(
        'positions of field "title"',
      );
      for (const options of [{ stem: stemmer }, { stopWords: ["zebra"] }, { splitWords: true }, { foldAccents: true }])
        expect(await refusalOf({ analyzer: createAnalyzer(options) })).toContain('field "title" has another analyzer');
      expect(await (await open({ index, fields })).count()).toBe(1);
    });

    it("refuses an index that something else made", async () => {
      const index = newIndex();
      await client.indices.create({ index });
      await expect(open({ index, fields })).rejects.toThrow("it was not made by a ClusterEngine");
    });

    it("opens an alias", async () => {
      const index = newIndex();
      await (await open({ index, fields })).add({ id: 1 });
      await client.indices.putAlias({ index, name: `${index}-é%` });
      expect(await (await ClusterEngine.open({ client, index: `${index}-é%`, fields })).get(1)).toEqual({ id: 1 });
    });
  });

  describe("copyFrom", () => {
    const fields = ["title", "body"];

    it("moves the live documents up, in their order", async () => {
      const embedded = new SearchEngine({ fields });
      for (const id of [1, "2", 3, 1]) embedded.add({ id, title: "tea", extra: [id] });
      embedded.remove(3);
      const cluster = await open({ fields });
      await cluster.copyFrom(SearchEngine.fromBytes(embedded.toBytes()));
      expect(await cluster.search("*:*")).toEqual(embedded.search("*:*"));
    });

    it("says so if the engine does not store its text", async () => {
      const embedded = new SearchEngine({ fields, store: ["title"] });
      embedded.add({ id: 1, title: "tea", body: "green" });
      const cluster = await open({ fields });
      await expect(cluster.copyFrom(embedded)).rejects.toThrow('does not store "body"');
      expect(await cluster.count()).toBe(0);
    });
  });

  it("names the documents that were not stored, whether the engine or the cluster refused them", async () => {
    const cluster = await open({ fields: { code: { type: "keyword" }, price: { type: "number" } } });
    const documents = [
      { id: 1 },
      { id: 2, price: "free" },
      {},
      { id: "wide", code: "€".repeat(20_000) },
      { id: 5, code: "\ud83d" },
      { id: 6 },
    ];
    const error = await errorOf(cluster.addAll(documents));
    expect(error).toBeInstanceOf(NotStoredError);
    expect(error.failures.map(({ index, id, error }) => [index, id, error.name])).toEqual([
      [1, 2, "TypeError"],
      [2, undefined, "TypeError"],
      [3, "wide", "ClusterError"],
      [4, 5, "RangeError"],
    ]);
    expect(error.message).toMatch(/^Of 6 documents read, 4 could not be stored:.+"wide": .+immense term/s);
    expect(idsOf(await cluster.search("*:*"))).toEqual([1, 6]);
  });
});
