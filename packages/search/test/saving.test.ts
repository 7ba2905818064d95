import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { createAnalyzer, SearchEngine } from "@termata/search";
import { TermDictionary } from "@termata/terms";
import { expect, it } from "vitest";
import { engineOf, errorLike } from "./helpers.js";
import { analyzers, laterSampleEngine, sampleEngine } from "./saved-engine.js";

const QUERIES = [
  "fox",
  "cafe",
  "*olves",
  "*129",
  "w12x~1",
  '"grey wolf"',
  "sku:A*",
  "price:[-3 TO 0]",
  "😀",
  "removed",
  "*:*",
];
const answers = (engine) => QUERIES.map((query) => engine.search(query, { highlight: true }));
const bytes = sampleEngine().toBytes();
const fixture = (name) => readFileSync(new URL(`fixtures/${name}.termata`, import.meta.url));

it.each([false, true])("opens what it saved, and saves that again unchanged, where compress is %s", (compress) => {
  const saved = sampleEngine().toBytes({ compress });
  const opened = SearchEngine.fromBytes(saved, { analyzer: analyzers.text });
  expect(answers(opened)).toEqual(answers(sampleEngine()));
  expect(opened.toBytes({ compress })).toEqual(saved);
  expect(SearchEngine.fromBytes(engineOf([]).toBytes({ compress })).size).toBe(0);
});

it("opens a version 1 file", () => {
  const opened = SearchEngine.fromBytes(fixture("version-1"), { analyzers });
  expect(answers(opened).map(({ total }) => total)).toEqual([2, 1, 1, 1, 1, 1, 1, 1, 1, 0, 4]);
  expect(answers(opened)).toEqual(answers(sampleEngine()));
  expect([opened.get("später").sku, opened.get(1).price]).toEqual(["B-2", -2.5]);
});

it.each([false, true])("updates a version 1 file and saves it again, where compress is %s", (compress) => {
  const [opened, built] = [SearchEngine.fromBytes(fixture("version-1"), { analyzers }), sampleEngine()];
  for (const engine of [opened, built]) engine.add({ id: 1, title: "Grey wolf", text: "cafés", price: 0 });
  expect(answers(SearchEngine.fromBytes(opened.toBytes({ compress }), { analyzers }))).toEqual(answers(built));
});

it.each(["version-2", "version-2-compressed"])("opens the sample file %s", (name) => {
  const opened = SearchEngine.fromBytes(fixture(name), { analyzers });
  const queries = [
    "common",
    "common w7",
    "*129",
    'title:"read file"',
    "cafe",
    "added:2024-05",
    "sold:true",
    "brand:Acme",
    "*:*",
  ];
  const results = (engine) => queries.map((query) => engine.search(query));
  expect(results(opened).map(({ total }) => total)).toEqual([299, 299, 1, 1, 1, 1, 1, 1, 300]);
  expect(results(opened)).toEqual(results(laterSampleEngine()));
  expect(opened.get("später")).toEqual({ id: "später", title: "the fs.readFile 😀" });
  expect(opened.find("telly ", { typos: false }).total).toBe(1);
});

it.each([0, 1])("takes updates without writing to the bytes, from a Buffer at offset %i", (offset) => {
  const buffer = Buffer.concat([Buffer.alloc(offset), bytes]).subarray(offset);
  const opened = SearchEngine.fromBytes(buffer, { analyzers });
  opened.remove(1);
  opened.add({ id: "two", title: "fox" });
  expect(opened.search("fox").hits.map(({ id }) => id)).toEqual(["two", "später"]);
  opened.compact();
  expect(buffer.equals(bytes)).toBe(true);
});

it("lets two workers search one shared copy", async () => {
  const engine = engineOf(["red fox", "grey wolf"]);
  const saved = engine.toBytes();
  const shared = new SharedArrayBuffer(saved.length);
  new Uint8Array(shared).set(saved);
  const queries = ["fix~1", "*olf"];
  const workers = queries.map(
    (query) => new Worker(new URL("search-worker.mjs", import.meta.url), { workerData: { shared, query } }),
  );
  const results = await Promise.all(workers.map((worker) => once(worker, "message")));
  expect(results.flat()).toEqual(queries.map((query) => engine.search(query)));
});

it("names the field whose analyzer is missing, or is not the one that was saved", () => {
  expect(() => SearchEngine.fromBytes(bytes)).toThrow(errorLike("TypeError", { message: /"text".*custom analyzer/ }));
  expect(() => SearchEngine.fromBytes(bytes, { analyzers: { text: createAnalyzer() } })).toThrow(/that stems/);
});

it.each([
  ["truncated", bytes.subarray(0, -1)],
  ["damaged", bytes.with(999, bytes[999] ^ 1)],
  ["newer", bytes.with(4, 3)],
  ["foreign", TermDictionary.from([]).toBytes()],
])("says that data is %s", (reason, data) => {
  expect(() => SearchEngine.fromBytes(data, { analyzers })).toThrow(errorLike("CorruptDataError", { reason }));
});

it("gives the scores that it gave when it was saved, however much of it had been removed", () => {
  const engine = new SearchEngine({ fields: ["text"] });
  let id = 0;
  for (const length of [3000, 300]) engine.addAll(Array.from({ length }, () => ({ id: id++, text: `a w${id % 5}` })));
  for (let gone = 0; gone < 3300; gone += 2) if (gone % 4 === 0 || gone > 3000) engine.remove(gone);
  const expected = engine.search("w1");
  for (const compress of [false, true])
    expect(SearchEngine.fromBytes(engine.toBytes({ compress })).search("w1")).toEqual(expected);
});
