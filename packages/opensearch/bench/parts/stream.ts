// Streams documents into a new index, in a process of its own whose heap is limited, and prints its figures as JSON.
import { Readable } from "node:stream";
import { getHeapStatistics } from "node:v8";
import { Client } from "@opensearch-project/opensearch";
import { ClusterEngine } from "@termata/opensearch";
import { wordnet } from "@termata/testkit";
import { type Entry, entries, FIELDS, PLAIN_MAPPINGS } from "./corpus.js";

const [node, side, index, countText] = process.argv.slice(2);
const count = Number(countText);
const client = new Client({ node, requestTimeout: 300_000 });
const documents = entries(count, wordnet());

async function withEngine(): Promise<void> {
  const engine = await ClusterEngine.open<Entry>({ client, index, fields: FIELDS, shards: 1, replicas: 0 });
  await engine.addAll(documents);
}

async function withHelper(): Promise<void> {
  await client.indices.create({ index, body: { settings: { number_of_replicas: 0 }, mappings: PLAIN_MAPPINGS } });
  const onDocument = ({ id }: Entry) => ({ index: { _index: index, _id: id } });
  await client.helpers.bulk<Entry>({ datasource: Readable.from(documents), onDocument });
  await client.indices.refresh({ index });
}

async function nodeCpuMs(): Promise<number> {
  const { body } = await client.nodes.stats({ metric: ["process"] });
  return Object.values(body.nodes).reduce((sum, { process }) => sum + (process?.cpu?.total_in_millis ?? 0), 0);
}

let peakHeap = 0;
setInterval(() => {
  peakHeap = Math.max(peakHeap, getHeapStatistics().used_heap_size);
}, 50).unref();

const [nodeBefore, ownBefore, start] = [await nodeCpuMs(), process.cpuUsage(), performance.now()];
await (side === "engine" ? withEngine() : withHelper());
const seconds = (performance.now() - start) / 1000;
const { user, system } = process.cpuUsage(ownBefore);
const nodeMs = (await nodeCpuMs()) - nodeBefore;

const { body: stored } = await client.count({ index });
if (stored.count !== count) throw new Error(`${side} stored ${stored.count} of ${count} documents`);
// The store's size would count segments that a merge has yet to delete.
const { body: segments } = await client.cat.segments({ index, format: "json", bytes: "b" });
const bytes = segments.reduce((sum, { searchable, size }) => sum + (searchable === "true" ? Number(size) : 0), 0);
console.log(
  JSON.stringify({
    "documents a second": count / seconds,
    "client CPU µs each": (user + system) / count,
    "node CPU µs each": (1000 * nodeMs) / count,
    "bytes each": bytes / count,
    "peak heap MB": peakHeap / 2 ** 20,
  }),
);
await client.close();
