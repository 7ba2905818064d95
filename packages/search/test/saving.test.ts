import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { createAnalyzer, SearchEngine } from "@termata/search";
import { TermDictionary } from "@termata/terms";
import { expect, it } from "vitest";
import { engineOf, errorLike } from "./helpers.js";
import { analyzers, sampleEngine } from "./saved-engine.js";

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

it("opens what it saved, and saves that again unchanged", () => {
  const opened = SearchEngine.fromBytes(bytes, { analyzers });
  expect(answers(opened)).toEqual(answers(sampleEngine()));
  expect(opened.toBytes()).toEqual(bytes);
  expect(SearchEngine.fromBytes(engineOf([]).toBytes()).size).toBe(0);
});

it("opens a version 1 file", () => {
  const opened = SearchEngine.fromBytes(readFileSync(new URL("fixtures/version-1.termata", import.meta.url)), {
    analyzers,
  });
  expect(answers(opened).map(({ total }) => total)).toEqual([2, 1, 1, 1, 1, 1, 1, 1, 1, 0, 4]);
  expect(answers(opened)).toEqual(answers(sampleEngine()));
  expect([opened.get("später").sku, opened.get(1).price]).toEqual(["B-2", -2.5]);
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
