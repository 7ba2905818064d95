import { setTimeout as sleep } from "node:timers/promises";
import { ClusterError, NotStoredError } from "@termata/opensearch";
import { LimitError } from "@termata/search";
import { Random } from "@termata/testkit";
import { describe, expect, it } from "vitest";
import { faultyClient } from "./faulty-link.js";
import { errorOf, idsOf, onEachVersion } from "./helpers.js";

const fields = { text: {}, code: { type: "keyword" } };
const numbered = (count) => Array.from({ length: count }, (_, id) => ({ id, text: "a", code: `c${id}` }));
const never = () => new Promise(() => {});

onEachVersion(({ url, client, newIndex, open }) => {
  const openWith = async (faults) => open({ client: await faultyClient(url, faults), fields });

  describe("addAll", () => {
    it("loses and doubles nothing through 429s and lost connections, and the last write of an id stays", async () => {
      const random = new Random();
      const rejected = { index: { status: 429, error: { type: "rejected_execution_exception" } } };
      const rejectFirst = async ({ body, forward }) => {
        const rest = body.split("\n").slice(2).join("\n");
        return { status: 200, json: { items: [rejected, ...(rest ? (await forward(rest)).json.items : [])] } };
      };
      const faults = [
        () => ({ status: 429 }),
        () => ({ status: 503 }),
        () => undefined,
        ({ forward }) => forward().then(() => undefined),
        rejectFirst,
        rejectFirst,
      ];
      let requests = 0;
      const late = ({ forward }) => sleep(random.below(40)).then(() => forward());
      const cluster = await openWith({
        _bulk: (request) => (requests++ % 2 ? late : faults[(requests >> 1) % 6])(request),
      });
      const documents = Array.from({ length: 200 }, (_, turn) => ({
        id: random.pick([turn >> 1, random.below(100)]),
        turn,
      }));
      const reports = [];
      await cluster.addAll(documents, { batchSize: 8, onProgress: (progress) => reports.push(progress) });

      const last = documents.filter(({ id }, turn) => documents.findLastIndex((other) => other.id === id) === turn);
      expect((await cluster.search("*:*", { limit: 200 })).hits.map(({ document }) => document)).toEqual(last);
      expect([reports.length, reports.at(-1)]).toEqual([25, { read: 200, stored: 200, failed: 0 }]);
    });

    it("gives up after its retries, with growing pauses, and says how far it came", async () => {
      const times = [];
      const _bulk = ({ forward }) => (times.push(performance.now()) === 1 ? forward() : { status: 429 });
      const cluster = await openWith({ _bulk });
      const error = await errorOf(cluster.addAll(numbered(100), { batchSize: 2, concurrency: 1, retries: 3 }));
      expect(error).toBeInstanceOf(NotStoredError);
      expect(error.message).toContain("no more were read");
      expect(times[4] - times[3]).toBeGreaterThan(250);
      expect(error.failures.map(({ id }) => id)).toEqual([...Array(error.read).keys()].slice(2));
      expect(idsOf(await cluster.search("a"))).toEqual([0, 1]);
    });

    it("halves a batch that is too large for the host", async () => {
      const cluster = await openWith({
        _bulk: ({ body, forward }) => (body.length > 2000 ? { status: 413 } : forward()),
      });
      const error = await errorOf(cluster.addAll([...numbered(40), { id: "huge", text: "a ".repeat(2000) }]));
      expect([error.failures.map(({ id }) => id), await cluster.count()]).toEqual([["huge"], 40]);
    });

    it("reads no further ahead than its batches, and ends the source at an abort", async () => {
      const controller = new AbortController();
      let [read, requests, isClosed] = [0, 0, false];
      function* endless() {
        try {
          for (;;) yield { id: read++ };
        } finally {
          isClosed = true;
        }
      }
      const _bulk = () => {
        if (++requests === 2) sleep(200).then(() => controller.abort());
        return never();
      };
      const cluster = await openWith({ _bulk });
      const error = await errorOf(
        cluster.addAll(endless(), { batchSize: 10, concurrency: 2, signal: controller.signal }),
      );
      await expect.poll(() => isClosed).toBe(true);
      expect([error.name, read, requests]).toEqual(["AbortError", 30, 2]);
    });

    it("aborts while the source is waiting", async () => {
      const stalled = { [Symbol.asyncIterator]: () => ({ next: never }) };
      const loading = (await open({ fields })).addAll(stalled, { signal: AbortSignal.timeout(20) });
      expect((await errorOf(loading)).name).toBe("TimeoutError");
    });

    it("stores what it has read before it passes on the source's error", async () => {
      const cluster = await open({ fields });
      async function* broken() {
        yield* numbered(3);
        throw new SyntaxError("Line 4");
      }
      await expect(cluster.addAll(broken())).rejects.toThrow("Line 4");
      expect(await cluster.count()).toBe(3);
    });

    it("stops reading a source that is all wrong", async () => {
      const error = await errorOf((await open({ fields })).addAll(Array(5000).fill({})));
      expect([error.read, error.failures.length]).toEqual([1000, 1000]);
    });
  });

  describe("search", () => {
    const changing = (change) => async (request) => {
      const reply = await request.forward();
      change(reply.json);
      return reply;
    };

    it("refuses to answer while a shard has no node", async () => {
      const index = newIndex();
      await open({ index, fields });
      // The copy has the engine's mapping, and room on this node for only one of its shards.
      const { body } = await client.indices.get({ index });
      const { analysis, similarity } = body[index].settings.index;
      const routing = { allocation: { total_shards_per_node: 1 } };
      const settings = { analysis, similarity, routing, number_of_shards: 2, number_of_replicas: 0 };
      const halved = newIndex();
      await client.indices.create({
        index: halved,
        wait_for_active_shards: 0,
        body: { settings, mappings: body[index].mappings },
      });
      const broken = await open({ index: halved, fields });
      for (const error of await Promise.all([broken.search("a"), broken.count()].map(errorOf)))
        expect(error).toBeInstanceOf(ClusterError);
    });

    it("refuses a reply with a failed shard, or one that timed out", async () => {
      const failure = { reason: { type: "io_exception", reason: "bad disk" } };
      const faults = {
        _search: changing((json) => Object.assign(json._shards, { total: 2, failed: 1, failures: [failure] })),
      };
      const cluster = await openWith(faults);
      await expect(cluster.search("a")).rejects.toThrow(/Only 1 of 2 shards answered.+bad disk/);
      faults._search = changing((json) => Object.assign(json, { timed_out: true }));
      await expect(cluster.search("a")).rejects.toThrow("the cluster's own time-out");
      await expect(cluster.search("a", { timeoutMs: 60_000 })).rejects.toThrow(LimitError);
    });

    it("refuses a facet that stays an estimate", async () => {
      const _search = changing((json) => Object.assign(json.aggregations[0], { doc_count_error_upper_bound: 1 }));
      const cluster = await openWith({ _search });
      await cluster.addAll(numbered(3));
      await expect(cluster.search("a", { facets: { code: {} } })).rejects.toThrow(
        'only estimate the facet of field "code"',
      );
    });

    it("tries again after a lost connection, and keeps timeoutMs where no answer comes", async () => {
      let requests = 0;
      const cluster = await openWith({ _search: ({ forward }) => [() => undefined, forward, never][requests++]() });
      expect((await cluster.search("a")).total).toBe(0);
      await expect(cluster.search("a", { timeoutMs: 50 })).rejects.toThrow(LimitError);
    });
  });
});
