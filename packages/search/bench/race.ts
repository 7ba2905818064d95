// The top ten beside Lucene 10, which does not count its matches, and tantivy, which does as we do.
// Arguments pick among the PARTS. The text is GCIDE, or the JSON Lines of { id, title, text } that TERMATA_CORPUS names.
import { readFileSync } from "node:fs";
import { IndexReader, IndexWriter } from "@termata/index";
import { snapshotOf } from "@termata/index/internal";
import * as current from "@termata/search";
import {
  addRatio,
  gcide,
  hasGcide,
  IS_SHORT,
  Lucene,
  megabytesInUse,
  Random,
  Report,
  race,
  raceFirstTime,
  racer,
  repeated,
  SEED,
  type SearchRequest,
  type Synset,
  searchWorkload,
  type Table,
  timeOnce,
  type Workload,
  webWorkload,
  wordnet,
} from "@termata/testkit";
import { released } from "@termata/testkit/released";
import { Tantivy } from "@termata/testkit/tantivy";
import { answerOf, checkAgreement, racersOf, type Sides, withRatios } from "./race/sides.js";

type Engine = current.SearchEngine<Synset>;

const PARTS = ["indexing", "first", "top", "fields", "segments", "large"];
const FIELDS = ["title", "text"];
const WARMUP_DOCUMENTS = IS_SHORT ? 100 : 30_000;

function corpus(): Synset[] {
  const file = process.env.TERMATA_CORPUS;
  if (!file) return hasGcide() ? gcide() : wordnet();
  const lines = readFileSync(file, "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line)).map(({ id, title, text }) => ({ id: String(id), title, text }));
}

const parts = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
for (const part of parts) if (!PARTS.includes(part)) throw new RangeError(`No part ${part}: try ${PARTS.join(", ")}`);

const report = new Report("race");
const documents = corpus().slice(0, IS_SHORT ? 2000 : undefined);
const web = Object.entries(webWorkload()).map(([name, all]) => [name, all.slice(0, IS_SHORT ? 5 : undefined)]);
const workload: Workload<SearchRequest> = {
  ...searchWorkload(documents, SEED, IS_SHORT ? 5 : undefined),
  ...Object.fromEntries(web),
};
const release = await released<typeof current>();
const peers = { lucene: Lucene.ifAvailable(), tantivy: Tantivy.ifAvailable() };

function compacted(entries: readonly Synset[], accelerate = true, { SearchEngine } = current): Engine {
  const engine = new SearchEngine<Synset>({ fields: FIELDS, accelerate });
  engine.addAll(entries);
  engine.compact();
  return engine;
}

/** The megabytes of the score peaks and the bit sets of common terms, which exist only to make searches fast. */
function shortcutMegabytes(engine: Engine): number {
  const postings = snapshotOf(IndexWriter.fromBytes(engine.toBytes())).segments.flatMap(({ postings }) => postings);
  const arrays = postings.flatMap(({ peaks, common }) => [...Object.values(peaks), ...Object.values(common)]);
  return arrays.reduce((sum, { byteLength }) => sum + byteLength, 0) / 1e6;
}

/** Has every side index the documents, after a few that warm its code. */
async function indexAll(): Promise<Sides> {
  const table: Table = {};
  const warmup = documents.slice(0, WARMUP_DOCUMENTS);
  for (const [name, peer] of Object.entries({ Lucene: peers.lucene, tantivy: peers.tantivy })) {
    await peer?.loadDocuments(warmup);
    if (peer) table[name] = { "build ms": (await peer.loadDocuments(documents)).ms };
  }
  const engines: Sides["engines"] = {};
  for (const [name, library] of Object.entries({ released: release, plain: current, accelerated: current })) {
    if (!library) continue;
    compacted(warmup, name !== "plain", library);
    const before = await megabytesInUse();
    const [engine, ms] = timeOnce(() => compacted(documents, name !== "plain", library));
    engines[name] = engine;
    table[name] = { "build ms": ms, "memory MB": (await megabytesInUse()) - before };
  }
  if (parts.includes("indexing")) {
    for (const name of ["plain", "accelerated"]) {
      table[name]["without peaks and bits"] = table[name]["memory MB"] - shortcutMegabytes(engines[name]);
      table[name]["% more with them"] = 100 * (table[name]["memory MB"] / table[name]["without peaks and bits"] - 1);
    }
    report.add(`Indexing ${documents.length.toLocaleString("en")} documents, on one thread`, table);
  }
  return { ...peers, engines };
}

async function firstTime(sides: Sides): Promise<void> {
  const seen = new Set<string>();
  const isNew = ({ query }: SearchRequest): boolean => !seen.has(query) && Boolean(seen.add(query));
  const classes = Object.entries({ ...workload, ...searchWorkload(documents, SEED + 1, IS_SHORT ? 6 : 200) });
  const distinct = Object.fromEntries(classes.map(([name, requests]) => [name, requests.filter(isNew)]));
  report.add("First-time queries, µs a query", withRatios(await raceFirstTime(distinct, racersOf(sides))));
}

async function topTen(sides: Sides): Promise<void> {
  await checkAgreement(sides, workload);
  report.add("Top ten, µs a query", withRatios(await race(workload, racersOf(sides))));
}

/** Each word or phrase in the title or the text, which is what a search means that names no field. */
async function inBothFields({ lucene, engines }: Sides): Promise<void> {
  const inBoth = (request: SearchRequest): SearchRequest => ({
    ...request,
    query: request.query.replace(/"[^"]*"|\w+/g, "(title:$& text:$&)"),
  });
  // A drawn query begins with a long word, and the rest are as common as words in a text are.
  const commonAnd = workload.and.map((request) => ({ ...request, query: request.query.replace(/^\S+ /, "") }));
  const classes = Object.entries({ "common-and": commonAnd, ...workload })
    .filter(([name]) => !/fuzzy|prefix|infix|regexp/.test(name))
    .map(([name, requests]) => [name, requests.map(inBoth)]);
  const twoFields: Workload<SearchRequest> = Object.fromEntries(classes);
  const sides = { lucene, engines };
  await checkAgreement(sides, twoFields);
  report.add("Two fields, µs a query", withRatios(await race(twoFields, racersOf(sides))));
}

async function inSegments(whole: Engine): Promise<void> {
  const engine = new current.SearchEngine<Synset>({ fields: FIELDS, accelerate: true });
  // Equal batches would be merged. Each of these is 0.7 of the one before.
  const startOf = (batch: number): number => Math.round((documents.length * (1 - 0.7 ** batch)) / (1 - 0.7 ** 10));
  for (let batch = 0; batch < 10; batch++) engine.addAll(documents.slice(startOf(batch), startOf(batch + 1)));
  const random = new Random();
  while (engine.size > 0.9 * documents.length) engine.remove(random.pick(documents).id);
  const { segmentCount } = new IndexReader(IndexWriter.fromBytes(engine.toBytes()));
  if (segmentCount !== 10 && !IS_SHORT) console.warn(`The ten batches lie in ${segmentCount} segments.`);

  const table = await race<SearchRequest>(workload, {
    compacted: racer((request) => answerOf(whole, request)),
    "in segments": racer((request) => answerOf(engine, request)),
  });
  addRatio(table, "times as long", "in segments", "compacted");
  report.add("Ten segments, a tenth removed, µs a query", table);
}

async function tenTimes(once: Engine): Promise<void> {
  const copies = repeated(documents, 10);
  for (const peer of Object.values(peers)) await peer?.loadDocuments(copies);
  const sides = { ...peers, engines: { accelerated: compacted(copies) } };
  await checkAgreement(sides, workload);
  const racers = { ...racersOf(sides), once: racer((request: SearchRequest) => answerOf(once, request)) };
  const table = withRatios(await race(workload, racers));
  addRatio(table, "our growth", "accelerated", "once");
  for (const row of Object.values(table)) delete row.once;
  // A report of its own, so that a run of this part alone leaves the results of the others.
  new Report("race-large").add("Ten times the documents, µs a query", table);
}

try {
  const isLargeOnly = parts.every((part) => part === "large");
  const sides = isLargeOnly ? { engines: { accelerated: compacted(documents) } } : await indexAll();
  // Before any other part has run a query.
  if (parts.includes("first")) await firstTime(sides);
  if (parts.includes("top")) await topTen(sides);
  if (parts.includes("fields")) await inBothFields(sides);
  if (parts.includes("segments")) await inSegments(sides.engines.accelerated);
  if (parts.includes("large")) await tenTimes(sides.engines.accelerated);
} finally {
  for (const peer of Object.values(peers)) peer?.close();
}
