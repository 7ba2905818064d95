// Filters, sorts and facets on Debian's package catalogue and on ten times it, beside Orama and Lucene 10.
import { deepStrictEqual, ok } from "node:assert";
import { SearchEngine, type SearchOptions } from "@termata/search";
import {
  addRatio,
  canRunLucene10,
  IS_SHORT,
  Report,
  race,
  racer,
  repeated,
  type Table,
  timeBounded,
  type Workload,
} from "@termata/testkit";
import { CATALOGUE_FIELDS, catalogue, type DebianPackage } from "@termata/testkit/catalogue";
import { type CatalogueRequest, LuceneCatalogue } from "@termata/testkit/lucene-catalogue";
import { oramaCatalogue } from "@termata/testkit/peers";

type Engine = SearchEngine<DebianPackage>;

const EVERYTHING = "*:*";
const WORDS_A_CLASS = 3;
const SORTED = { sort: [{ field: "installedSize", order: "desc" }] } as const;
/** The filter keeps about 19 packages in 20, so that the text decides how many match. */
const BROWSED = {
  ...SORTED,
  filter: { priority: "optional", size: { gte: 5000 } },
  facets: { section: {}, maintainer: {}, tags: {} },
} as const;

function indexed(packages: readonly DebianPackage[]): Engine {
  const engine = new SearchEngine<DebianPackage>({ fields: CATALOGUE_FIELDS });
  engine.addAll(packages);
  engine.compact();
  return engine;
}

function answerOf(engine: Engine, query: string, options: SearchOptions = {}) {
  return engine.search(query, { ...options, fields: ["description"], documents: false });
}

/** Words by about how many descriptions have them. Orama reads a word as a prefix, so these start few other words. */
function queriesFor(engine: Engine, packages: readonly DebianPackage[]): Workload<string> {
  const words = new Set(packages.flatMap(({ description }) => description.toLowerCase().match(/[a-z]{3,}/g) ?? []));
  const counted = [...words]
    .map((word) => ({ word, count: answerOf(engine, word).total }))
    .filter(({ word, count }) => count > 0 && answerOf(engine, `${word}*`).total < 1.05 * count);
  const near = (wanted: number): [string, string[]] => {
    const distance = ({ count }: { count: number }): number => Math.abs(Math.log(count / wanted));
    const nearest = counted.sort((a, b) => distance(a) - distance(b)).slice(0, WORDS_A_CLASS);
    return [`1 in ${Math.round(packages.length / wanted)}`, nearest.map(({ word }) => word)];
  };
  return { ...Object.fromEntries([600, 60, 6].map((share) => near(packages.length / share))), all: [EVERYTHING] };
}

/** Checks our answers against Lucene's, and races it. Facets need every match, but a sort alone lets Lucene skip. */
async function besideLucene(engine: Engine, queries: Workload<string>, options: SearchOptions): Promise<Table> {
  const toRequest = (query: string): CatalogueRequest =>
    ({ op: "search", field: "description", query, ...options }) as CatalogueRequest;
  const workload = Object.fromEntries(Object.entries(queries).map(([name, texts]) => [name, texts.map(toRequest)]));
  const table = await race<CatalogueRequest>(workload, {
    Termata: racer(({ query }) => answerOf(engine, query, options)),
    Lucene: lucene?.racer(),
    "Lucene, uncounted": options.facets ? undefined : lucene?.racer({ counts: false }),
  });
  for (const [name, requests] of Object.entries(workload)) {
    let matches = 0;
    for (const request of requests) {
      const ours = answerOf(engine, request.query, options);
      const [a, b] = [ours, (await lucene?.search(request)) ?? ours].map(({ total, hits, facets = {} }) => ({
        total,
        ids: hits.map(({ id }) => id),
        facets,
      }));
      deepStrictEqual(a, b, request.query);
      matches += ours.total / requests.length;
    }
    table[name] = { matches, ...table[name] };
  }
  return table;
}

async function measure(packages: readonly DebianPackage[], engine: Engine, queries: Workload<string>) {
  await lucene?.loadDocuments(packages, CATALOGUE_FIELDS);
  const sorted = await besideLucene(engine, queries, SORTED);
  const browsed = await besideLucene(engine, queries, BROWSED);
  const orama = oramaCatalogue(packages);
  const browse = (query: string): number =>
    orama({
      ...(query !== EVERYTHING && { term: query, properties: ["description"] }),
      where: { priority: { eq: BROWSED.filter.priority }, size: BROWSED.filter.size },
      sortBy: { property: SORTED.sort[0].field, order: "DESC" },
      facets: BROWSED.facets,
    });
  for (const [name, texts] of Object.entries(queries)) {
    const [theirs, ours] = [browse(texts[0]), answerOf(engine, texts[0], BROWSED).total];
    ok(Math.abs(theirs - ours) <= 0.25 * ours + 1, `${texts[0]}: Orama finds ${theirs}, not ${ours}`);
    browsed[name].Orama = timeBounded(texts, browse);
  }
  for (const table of [sorted, browsed]) {
    for (const peer of ["Lucene", "Lucene, uncounted", "Orama"]) addRatio(table, `${peer} ÷ ours`, peer, "Termata");
    for (const row of Object.values(table)) row["our ns a match"] = (1000 * row.Termata) / row.matches;
  }
  return { sorted, browsed };
}

/** The rows of both sizes in one table. */
function together(once: Table, tenTimes: Table): Table {
  return { ...once, ...Object.fromEntries(Object.entries(tenTimes).map(([name, row]) => [`${name}, ×10`, row])) };
}

const packages = catalogue().filter((_, i) => !IS_SHORT || i % 50 === 0);
const lucene = packages.length > 0 && canRunLucene10() ? new LuceneCatalogue() : undefined;
if (packages.length === 0) console.log("Skipped the catalogue: it needs the lists that `apt-get update` fetches.");
else {
  try {
    const engine = indexed(packages);
    const queries = queriesFor(engine, packages);
    const once = await measure(packages, engine, queries);
    const copies = repeated(packages, 10);
    const tenTimes = await measure(copies, indexed(copies), queries);
    const report = new Report("catalogue");
    report.add("A filter, a sort and three facets, µs a query", together(once.browsed, tenTimes.browsed));
    report.add("A sort by number, µs a query", together(once.sorted, tenTimes.sorted));
  } finally {
    lucene?.close();
  }
}
