// Searching WordNet beside Lucene and the JavaScript libraries. Pass `lucene` or `peers` to run only that part.
import { deepStrictEqual, ok } from "node:assert";
import { SearchEngine } from "@termata/search";
import {
  addRatio,
  IS_SHORT,
  Lucene,
  Report,
  race,
  SEED,
  type SearchRequest,
  type Synset,
  searchWorkload,
  type Table,
  time,
  timeBounded,
  wordnet,
} from "@termata/testkit";
import { PEERS } from "@termata/testkit/peers";
import { bundleSize } from "./bundle-size.js";

const report = new Report("search");
const documents = wordnet().slice(0, IS_SHORT ? 5000 : undefined);
const workload = searchWorkload(documents, SEED, IS_SHORT ? 5 : undefined);
const [plain, accelerated] = [false, true].map((accelerate) => {
  const engine = new SearchEngine<Synset>({ fields: ["title", "text"], accelerate });
  engine.addAll(documents);
  return engine;
});
const idsOnly =
  (engine: SearchEngine<Synset>) =>
  ({ field, query }: SearchRequest) =>
    engine.search(query, { fields: [field], documents: false });

async function besideLucene(): Promise<void> {
  const lucene = Lucene.ifInstalled();
  await lucene?.loadDocuments(documents);
  for (const request of Object.values(workload).flat()) {
    const ours = idsOnly(plain)(request);
    deepStrictEqual(idsOnly(accelerated)(request), ours, request.query);
    const theirs = (await lucene?.search(request)) ?? ours;
    ok(
      ours.total === theirs.total && theirs.hits.every(({ score }, i) => Math.abs(score - ours.hits[i].score) < 1e-4),
      request.query,
    );
  }
  const table = await race(lucene, workload, { plain: idsOnly(plain), accelerated: idsOnly(accelerated) });
  lucene?.close();
  addRatio(table, "Lucene ÷ plain", "Lucene", "plain");
  addRatio(table, "Lucene ÷ accelerated", "Lucene", "accelerated");
  report.add("Top ten and exact total, without documents, µs a query", table);
}

function besidePeers(): void {
  const table: Table = {};
  for (const [name, requests] of Object.entries(workload)) {
    table[name] = { Termata: time(requests, ({ field, query }) => plain.search(query, { fields: [field] })) };
  }
  for (const [peer, build] of Object.entries(PEERS)) {
    for (const [name, search] of Object.entries(build(documents).searches)) {
      table[name][peer] = timeBounded(workload[name], ({ query }) => search(query));
    }
  }
  addRatio(table, "MiniSearch ÷ Termata", "MiniSearch", "Termata");
  report.add("Default options, with documents, µs a query", table);

  const typed = workload.or.map(({ query }) => query);
  const keystrokes = typed.slice(0, 10).flatMap((text) => Array.from(text, (_, i) => text.slice(0, i + 1)));
  report.add("A search box, µs a keystroke", {
    searchText: { Termata: time(keystrokes, (text) => plain.searchText(text)) },
    "searchText, highlighted": { Termata: time(keystrokes, (text) => plain.searchText(text, { highlight: true })) },
    suggest: { Termata: time(keystrokes, (text) => plain.suggest(text)) },
  });
}

const [part] = process.argv.slice(2);
if (part !== "peers") await besideLucene();
if (part !== "lucene") besidePeers();
report.add("Bundles, minified and gzipped", {
  TermDictionary: { bytes: bundleSize("TermDictionary", "@termata/terms") },
  SearchEngine: { bytes: bundleSize("SearchEngine", "@termata/search") },
});
