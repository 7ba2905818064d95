// A real node on loopback, which shares the machine with its client. An argument sets how many documents are streamed.
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { Client } from "@opensearch-project/opensearch";
import { ClusterEngine } from "@termata/opensearch";
import { SearchEngine } from "@termata/search";
import { IS_SHORT, megabytesInUse, Random, Report, type Table, wordnet } from "@termata/testkit";
import { catalogue } from "@termata/testkit/catalogue";
import { OPENSEARCH_VERSIONS, startCluster } from "@termata/testkit/opensearch";
import { type Collection, cranfield, knownItems, type Page } from "@termata/testkit/relevance";
import { manualTracks, nodeManual } from "@termata/testkit/relevance-manual";
import { rankingsOf, suggestionsShared } from "../test/cluster/closeness.js";
import { entries, FIELDS } from "./parts/corpus.js";
import { searchOverhead } from "./parts/overhead.js";

const COUNT = Number(process.argv[2] ?? (IS_SHORT ? 2000 : 2_000_000));
const QUESTIONS = IS_SHORT ? 2 : 120;
const HEAP_MB = 256;
const BILLION = 1e9;
/** The middle of what a shard should hold, so that it is quick to move. */
const SHARD_GB = 30;

const report = new Report("cluster");
const nodes = await startCluster(OPENSEARCH_VERSIONS.at(-1) as string, { isForSpeed: !IS_SHORT });
const [node] = nodes.urls;
const client = new Client({ node, requestTimeout: 300_000 });
try {
  await measureStreaming();
  report.add("A search, ms", await searchOverhead(client, "engine"));
  await client.indices.delete({ index: "engine" });
  await measureCloseness();
} finally {
  await client.close();
  await nodes.stop();
}

async function stream(side: "engine" | "helper", index: string, count: number): Promise<Table[string]> {
  const script = fileURLToPath(new URL("parts/stream.ts", import.meta.url));
  const args = ["--import=tsx", `--max-old-space-size=${HEAP_MB}`, script, node, side, index, String(count)];
  const { stdout } = await promisify(execFile)(process.execPath, args);
  if (index !== "engine") await client.indices.delete({ index });
  return JSON.parse(stdout);
}

async function measureStreaming(): Promise<void> {
  // The JVM compiles what each side uses, before either is timed.
  for (const side of IS_SHORT ? [] : (["helper", "engine"] as const))
    await stream(side, "warm-up", Math.ceil(COUNT / 20));
  const helper = await stream("helper", "helper", COUNT);
  const ours = await stream("engine", "engine", COUNT);
  const ratio = Object.fromEntries(Object.keys(ours).map((column) => [column, ours[column] / helper[column]]));
  const title = `Streaming ${COUNT.toLocaleString("en")} documents under a ${HEAP_MB} MB heap`;
  report.add(title, { addAll: ours, "the client's bulk helper": helper, ratio });

  const gigabytes = (ours["bytes each"] * BILLION) / 2 ** 30;
  const hours = (microseconds: number): number => (microseconds * BILLION) / 3.6e9;
  const rows = {
    "GiB of memory, were it one process": ((await embeddedBytes()) * BILLION) / 2 ** 30,
    "GiB of primary shards": gigabytes,
    [`shards of ${SHARD_GB} GiB`]: Math.ceil(gigabytes / SHARD_GB),
    "GiB of disk, with a replica and a third kept free": 3 * gigabytes,
    "core hours on the nodes to load it, with a replica": 2 * hours(ours["node CPU µs each"]),
    "core hours in your loaders": hours(ours["client CPU µs each"]),
  };
  report.add(
    "A billion documents",
    Object.fromEntries(Object.entries(rows).map(([name, figure]) => [name, { figure }])),
  );
}

/** The memory that a document takes in the embedded engine. */
async function embeddedBytes(): Promise<number> {
  const before = await megabytesInUse();
  const engine = new SearchEngine({ fields: FIELDS });
  engine.addAll(entries(Math.min(COUNT, 500_000)) as Iterable<never>);
  engine.compact();
  const megabytes = (await megabytesInUse()) - before;
  return (megabytes * 1e6) / engine.size;
}

async function measureCloseness(): Promise<void> {
  const some = <T>(items: readonly T[]): readonly T[] => (IS_SHORT ? items.slice(0, 1000) : items);
  const packages = catalogue().map(({ id, name, description }) => ({ id, title: name, text: description }));
  const items = knownItems(some(packages.length > 0 ? packages : wordnet()), new Random(), QUESTIONS);
  const manual = manualTracks(nodeManual(), new Random(), QUESTIONS / 2);
  const collections: [prefix: string, Collection | undefined][] = [
    ["", cranfield()],
    ["", items],
    ["manual: ", manual],
  ];

  const rankings: Table = {};
  const suggestions: Table = {};
  for (const [i, [prefix, collection]] of collections.entries()) {
    if (!collection) continue;
    const options = { fields: ["title", "text"] };
    const embedded = new SearchEngine<Page>(options);
    const cluster = await ClusterEngine.open<Page>({ ...options, client, index: `pages-${i}`, shards: 1, replicas: 0 });
    embedded.addAll(collection.documents);
    await cluster.copyFrom(embedded);
    // Each segment costs a fuzzy clause an automaton, and there are thousands of questions.
    await client.indices.forcemerge({ index: `pages-${i}`, max_num_segments: 1 });
    await client.indices.refresh({ index: `pages-${i}` });
    for (const [name, all] of Object.entries(collection.tracks)) {
      const questions = all.slice(0, IS_SHORT ? QUESTIONS : undefined);
      const { embedded: ours, cluster: theirs } = await rankingsOf({ embedded, cluster }, questions);
      rankings[prefix + name] = { embedded: 100 * ours, cluster: 100 * theirs };
      if (collection === items && ["words", "unfinished", "misspelt"].includes(name)) {
        const texts = questions.map(({ text }) => text);
        suggestions[name] = {
          "% of the embedded top ten": 100 * (await suggestionsShared({ embedded, cluster }, texts)),
        };
      }
    }
  }
  report.add("find, nDCG@10 in %", rankings);
  report.add("suggest", suggestions);
}
