// Building, holding, saving and loading WordNet beside other libraries, and how that grows.
import { deepStrictEqual, strictEqual } from "node:assert";
import { IndexReader, IndexWriter } from "@termata/index";
import { IS_SHORT, megabytesInUse, Report, type Synset, type Table, timeOnce, wordnet } from "@termata/testkit";
import { PEERS, type PeerIndex } from "@termata/testkit/peers";

const report = new Report("index");
const documents = wordnet().slice(0, IS_SHORT ? 5000 : undefined);
const fields = ["title", "text"];

function termata(synsets: Iterable<Synset>, accelerate = false): PeerIndex {
  const writer = new IndexWriter<Synset>({ fields, accelerate });
  writer.addAll(synsets);
  const { size } = new IndexReader(writer);
  const save = () => {
    const bytes = writer.toBytes();
    const load = () => {
      const reader = new IndexReader(IndexWriter.fromBytes(bytes));
      deepStrictEqual([reader.size, reader.get(documents[7].id)], [size, documents[7]]);
    };
    return { bytes: bytes.length, load };
  };
  return { searches: {}, save };
}

/** Loading counts the best of three, as a single one mostly measures the garbage collector. */
async function measure(build: () => PeerIndex): Promise<Record<string, number>> {
  const before = await megabytesInUse();
  const [index, buildMs] = timeOnce(build);
  const row = { "build ms": buildMs, "memory MB": (await megabytesInUse()) - before };
  const [saved, saveMs] = timeOnce(() => index.save?.());
  if (!saved) return row;
  const loadMs = Math.min(...[1, 2, 3].map(() => timeOnce(saved.load)[1]));
  return { ...row, "saved MB": saved.bytes / 1e6, "save ms": saveMs, "load ms": loadMs };
}

const table: Table = {
  Termata: await measure(() => termata(documents)),
  "Termata, accelerated": await measure(() => termata(documents, true)),
};
for (const [name, build] of Object.entries(PEERS)) table[name] = await measure(() => build(documents));
table["MiniSearch ÷ Termata"] = Object.fromEntries(
  Object.entries(table.Termata).map(([column, ours]) => [column, table.MiniSearch[column] / ours]),
);
report.add(`Indexing ${documents.length.toLocaleString("en")} documents`, table);

function* copies(count: number): Generator<Synset> {
  yield* documents;
  for (let copy = 1; copy < count; copy++)
    for (const synset of documents) yield { ...synset, id: `${synset.id}-${copy}` };
}
const once = await measure(() => termata(copies(1)));
const tenTimes = await measure(() => termata(copies(10)));
const growth = Object.fromEntries(Object.keys(once).map((column) => [column, tenTimes[column] / once[column]]));
report.add("Ten times the documents", { once, "ten times": tenTimes, growth });

const singleAdds: Table = {};
for (const count of IS_SHORT ? [100, 1000] : [1000, 10_000, 100_000]) {
  const writer = new IndexWriter<Synset>({ fields });
  const [, ms] = timeOnce(() => {
    for (const [i, synset] of documents.slice(0, count).entries()) {
      writer.add(synset);
      strictEqual(new IndexReader(writer).size, i + 1);
    }
  });
  singleAdds[count.toLocaleString("en")] = {
    "µs an add": (1000 * ms) / count,
    segments: new IndexReader(writer).segmentCount,
  };
}
report.add("Single adds, each followed by a read", singleAdds);
