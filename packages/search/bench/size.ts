// What a saved index costs to download and to load, beside MiniSearch's of the same fields and stored text.
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { SearchEngine } from "@termata/search";
import { addRatio, IS_SHORT, Random, Report, type Synset, type Table, time, timeOnce, wordnet } from "@termata/testkit";
import { catalogue } from "@termata/testkit/catalogue";
import { nodeManual } from "@termata/testkit/relevance-manual";
import MiniSearch from "minisearch";

const FIELDS = ["title", "text"];
const FORMS = [
  { name: "whole", stored: FIELDS, positions: true },
  { name: "titles", stored: ["title"], positions: true },
  { name: "titles, no positions", stored: ["title"], positions: false },
];

/** Ten sections to a document, so that MiniSearch, which keeps no positions, has little left to save. */
function chapters(sections: readonly Synset[]): Synset[] {
  return sections.flatMap(({ id, title }, i) =>
    i % 10 === 0
      ? {
          id,
          title,
          text: sections
            .slice(i, i + 10)
            .map(({ text }) => text)
            .join("\n"),
        }
      : [],
  );
}

const CORPORA: Record<string, () => Synset[]> = {
  WordNet: wordnet,
  "Debian's packages": () =>
    (IS_SHORT ? [] : catalogue()).map(({ id, name, description }) => ({ id, title: name, text: description })),
  "Node's manual": nodeManual,
  "Node's manual, long": () => chapters(nodeManual()),
};

const kilobytes = (data: Uint8Array | string): number => gzipSync(data).length / 1000;
const leastOf = (rounds: number, measure: () => number): number =>
  Math.min(...Array.from({ length: IS_SHORT ? 1 : rounds }, measure));
const bestMs = (rounds: number, load: () => unknown): number => leastOf(rounds, () => timeOnce(load)[1]);

/** The milliseconds that the expression `load` takes in a new process, with `data` as `bytes`. Its code is not compiled yet. */
function firstMs(imports: string, load: string, data: Uint8Array | string): number {
  const script = `${imports}; const bytes = (await import("node:fs")).readFileSync(0);
    const start = performance.now(); ${load}; console.log(String(performance.now() - start));`;
  const options = { input: data, cwd: new URL(".", import.meta.url) };
  return leastOf(3, () => Number(execFileSync(process.execPath, ["--input-type=module", "-e", script], options)));
}

function miniSearch(documents: readonly Synset[], storeFields: string[]): Record<"kB" | "ms" | "firstMs", number> {
  const options = { fields: FIELDS, storeFields };
  const index = new MiniSearch<Synset>(options);
  index.addAll(documents);
  const json = JSON.stringify(index);
  const load = `MiniSearch.loadJSON(bytes.toString(), ${JSON.stringify(options)})`;
  return {
    kB: kilobytes(json),
    ms: bestMs(documents.length > 50_000 ? 2 : 6, () => MiniSearch.loadJSON(json, options)),
    firstMs: firstMs('import MiniSearch from "minisearch"', load, json),
  };
}

/** The time of queries on the compressed form over that on the plain one, which must give the same answers. */
function queryRatio(documents: readonly Synset[], plain: SearchEngine, compressed: SearchEngine): number {
  const random = new Random();
  const queries = Array.from({ length: 50 }, () =>
    (random.pick(documents).text.match(/[a-z]+/g) ?? ["none"]).slice(0, 3).join(" "),
  );
  for (const query of queries) deepStrictEqual(compressed.search(query), plain.search(query), query);
  const [ours, theirs] = [compressed, plain].map((engine) => time(queries, (query) => engine.search(query), 100));
  return ours / theirs;
}

const sizes: Table = {};
const loads: Table = {};
for (const [corpus, read] of Object.entries(CORPORA)) {
  const documents = read().slice(0, IS_SHORT ? 50 : undefined);
  if (documents.length === 0) continue;
  const peers = new Map<number, ReturnType<typeof miniSearch>>();
  for (const { name, stored, positions } of IS_SHORT ? FORMS.slice(0, 1) : FORMS) {
    const peer = peers.get(stored.length) ?? miniSearch(documents, stored);
    peers.set(stored.length, peer);
    const engine = new SearchEngine<Synset>({ fields: { title: { positions }, text: { positions } }, store: stored });
    engine.addAll(documents);
    const plain = engine.toBytes();
    const [compressed, saveMs] = timeOnce(() => engine.toBytes({ compress: true }));
    const row = `${corpus}, ${name}`;
    sizes[row] = { plain: kilobytes(plain), compressed: kilobytes(compressed), MiniSearch: peer.kB };
    loads[row] = {
      "save compressed": saveMs,
      plain: bestMs(6, () => SearchEngine.fromBytes(plain)),
      compressed: bestMs(6, () => SearchEngine.fromBytes(compressed)),
      MiniSearch: peer.ms,
      "MiniSearch ÷ compressed": 0,
      "the same, first in a process":
        peer.firstMs /
        firstMs('import { SearchEngine } from "@termata/search"', "SearchEngine.fromBytes(bytes)", compressed),
      "queries, compressed ÷ plain": queryRatio(
        documents,
        SearchEngine.fromBytes(plain),
        SearchEngine.fromBytes(compressed),
      ),
    };
  }
}
addRatio(sizes, "compressed ÷ MiniSearch", "compressed", "MiniSearch");
addRatio(loads, "MiniSearch ÷ compressed", "MiniSearch", "compressed");
const report = new Report("size");
report.add("Saved size after gzip, kB", sizes);
report.add("Saving and loading, ms", loads);
