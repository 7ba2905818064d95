// A service that runs for long: a million writes to 100,000 documents, with reads between and without.
import { strictEqual } from "node:assert";
import { SearchEngine } from "@termata/search";
import { IS_SHORT, megabytesInUse, Random, Report, type Synset, type Table, wordnet } from "@termata/testkit";

const DOCUMENTS = IS_SHORT ? 1000 : 100_000;
const WRITES = (IS_SHORT ? 2 : 10) * DOCUMENTS;
const WRITES_BETWEEN_READS = 500;
const MEMORY_SAMPLES = IS_SHORT ? 2 : 10;

const options = { fields: ["title", "text"] };
// WordNet waits outside the heap, as requests would, so that collecting garbage pauses only for what the engine holds.
const corpus = Buffer.from(
  wordnet()
    .map(({ title, text }) => `${title}\t${text}\n`)
    .join(""),
);
const lineStarts = [0];
for (let end = corpus.indexOf("\n"); end >= 0; end = corpus.indexOf("\n", end + 1)) lineStarts.push(end + 1);
const synsetCount = lineStarts.length - 1;

function documentOf(id: number, synset: number): Synset {
  const [title, text] = corpus.toString("utf8", lineStarts[synset], lineStarts[synset + 1] - 1).split("\t");
  return { id: `doc-${id}`, title, text };
}

/** An engine, and beside it what it should hold, in arrays that do not grow. */
class Service {
  readonly engine = new SearchEngine<Synset>(options);
  /** By kind of call, the longest that one took, in ms. */
  readonly slowest: Record<string, number> = {};
  readonly #random = new Random();
  readonly #ids: Int32Array;
  readonly #synsets: Int32Array;
  #size = 0;
  #nextId = 0;

  constructor(ids: Int32Array, synsetsByPlace: Int32Array) {
    this.#ids = ids;
    this.#synsets = synsetsByPlace;
  }

  get size(): number {
    return this.#size;
  }

  *documents(): Generator<Synset> {
    for (let place = 0; place < this.#size; place++) yield documentOf(this.#ids[place], this.#synsets[place]);
  }

  add(): void {
    this.#ids[this.#size] = this.#nextId++;
    this.#put("add", this.#size++);
  }

  replace(place = this.#random.below(this.#size)): void {
    this.#put("replace", place);
  }

  remove(): void {
    const place = this.#random.below(this.#size--);
    strictEqual(
      this.#time("remove", () => this.engine.remove(`doc-${this.#ids[place]}`)),
      true,
    );
    this.#ids[place] = this.#ids[this.#size];
    this.#synsets[place] = this.#synsets[this.#size];
  }

  /** Half are replacements. The others keep the number of documents as it was. */
  write(): void {
    if (this.#random.below(2) === 0) this.replace();
    else if (this.#size < DOCUMENTS) this.add();
    else this.remove();
  }

  /** Only the first read after a write can pay for it, so the kinds take turns at being first. */
  read(): void {
    const place = this.#random.below(this.#size);
    const { id, title } = documentOf(this.#ids[place], this.#synsets[place]);
    this.#random.pick([
      () => this.search(),
      () => strictEqual(this.#time("get", () => this.engine.get(id))?.title, title),
      () =>
        strictEqual(
          this.#time("size", () => this.engine.size),
          this.#size,
        ),
    ])();
  }

  search(): void {
    const words = documentOf(0, this.#random.below(synsetCount)).text.match(/[a-z]+/g) ?? ["none"];
    this.#time("search", () => this.engine.search(words.slice(0, 3).join(" ")));
  }

  #put(kind: string, place: number): void {
    this.#synsets[place] = this.#random.below(synsetCount);
    const document = documentOf(this.#ids[place], this.#synsets[place]);
    this.#time(kind, () => this.engine.add(document));
  }

  #time<T>(kind: string, call: () => T): T {
    const start = performance.now();
    const result = call();
    this.slowest[kind] = Math.max(this.slowest[kind] ?? 0, performance.now() - start);
    return result;
  }
}

/** Fills a service by single adds, takes `count` steps, and ends with a search. */
async function run(
  count: number,
  step: (service: Service, index: number) => void,
): Promise<[memory: Table[string], slowest: Table[string]]> {
  const [ids, synsetsByPlace] = [new Int32Array(DOCUMENTS), new Int32Array(DOCUMENTS)];
  const before = await megabytesInUse();
  const service = new Service(ids, synsetsByPlace);
  while (service.size < DOCUMENTS) service.add();
  service.search();
  let [most, held, ms] = [0, 0, 0];
  for (let index = 0, sample = 1; sample <= MEMORY_SAMPLES; sample++) {
    const start = performance.now();
    for (; index < (count * sample) / MEMORY_SAMPLES; index++) step(service, index);
    ms += performance.now() - start;
    held = (await megabytesInUse()) - before;
    most = Math.max(most, held);
  }
  service.search();
  const withService = await megabytesInUse();
  const fresh = new SearchEngine<Synset>(options);
  fresh.addAll(service.documents());
  const freshMegabytes = (await megabytesInUse()) - withService;
  strictEqual(service.engine.search("water").total, fresh.search("water").total);
  // Where documents only go, the most that was held says nothing about those that are left.
  const megabytes = service.size < DOCUMENTS / 2 ? held : most;
  return [
    {
      "held MB": megabytes,
      "fresh build MB": freshMegabytes,
      "held ÷ fresh": megabytes / freshMegabytes,
      "µs a write": (1000 * ms) / count,
    },
    service.slowest,
  ];
}

// The first search in a process compiles its code, whatever was written before.
const warmUp = new Service(new Int32Array(1), new Int32Array(1));
warmUp.add();
warmUp.search();

const runs = {
  "writes and reads": await run(WRITES, (service, index) => {
    service.write();
    if (index % WRITES_BETWEEN_READS === 0) service.read();
  }),
  "writes alone": await run(WRITES, (service) => service.write()),
  "one document replaced": await run(WRITES / 10, (service) => service.replace(0)),
  "four in five removed": await run(0.8 * DOCUMENTS, (service) => service.remove()),
};
const tableOf = (which: 0 | 1): Table =>
  Object.fromEntries(Object.entries(runs).map(([name, rows]) => [name, rows[which]]));
const report = new Report("service");
report.add("Memory over a long run of writes", tableOf(0));
report.add("The slowest call of each kind, ms", tableOf(1));
