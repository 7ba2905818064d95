import { deepStrictEqual, ok } from "node:assert";
import type { SearchEngine } from "@termata/search";
import {
  addRatio,
  type Lucene,
  type Racer,
  racer,
  type SearchAnswer,
  type SearchRequest,
  type Synset,
  type Table,
  type Workload,
} from "@termata/testkit";
import type { Tantivy } from "@termata/testkit/tantivy";

/** Lucene sums the scores of clauses in another order. */
const SCORE_TOLERANCE = 1e-4;
/** tantivy cuts words a little differently, so its totals are only near ours. */
const TANTIVY_TOLERANCE = 0.25;

/** Indexes of the same documents. A peer that this machine cannot run is missing. */
export interface Sides {
  readonly lucene?: Lucene;
  readonly tantivy?: Tantivy;
  /** By the title of their column. `accelerated` is the one that the peers are measured against. */
  readonly engines: Record<string, SearchEngine<Synset>>;
}

/** The top ten ids and the exact total. */
export function answerOf(engine: SearchEngine<Synset>, { field, query }: SearchRequest): SearchAnswer {
  return engine.search(query, { fields: [field], documents: false }) as SearchAnswer;
}

/** Every side by the title of its column. tantivy runs twice, as it has two ways to count. */
export function racersOf({ lucene, tantivy, engines }: Sides): Record<string, Racer<SearchRequest> | undefined> {
  const ours = Object.entries(engines).map(([title, engine]) => [
    title,
    racer((request: SearchRequest) => answerOf(engine, request)),
  ]);
  return {
    Lucene: lucene?.racer({ counts: false }),
    tantivy: tantivy?.racer(),
    tantivyApart: tantivy?.racer({ countApart: true }),
    ...Object.fromEntries(ours),
  };
}

/** Keeps the faster of tantivy's two ways, and adds each peer's time over ours. */
export function withRatios(table: Table): Table {
  for (const row of Object.values(table)) {
    if ("tantivy" in row) row.tantivy = Math.min(row.tantivy, row.tantivyApart);
    delete row.tantivyApart;
  }
  for (const peer of ["Lucene", "tantivy"]) addRatio(table, `${peer} ÷ accelerated`, peer, "accelerated");
  return table;
}

/** The same scores, and the same ids but for those that tie with the last. */
function checkSameHits(ours: SearchAnswer["hits"], theirs: SearchAnswer["hits"], query: string): void {
  deepStrictEqual(ours.length, theirs.length, query);
  for (const [i, { id, score }] of theirs.entries()) {
    ok(Math.abs(score - ours[i].score) < SCORE_TOLERANCE, `${query}: ${ours[i].score}, not ${score}`);
    const tiesWithLast = score - theirs[theirs.length - 1].score < SCORE_TOLERANCE;
    ok(tiesWithLast || ours.some((hit) => hit.id === id), `${query}: ${id} is missing`);
  }
}

/** Throws unless all sides do the work that they are timed for. */
export async function checkAgreement(sides: Sides, workload: Workload<SearchRequest>): Promise<void> {
  const { lucene, tantivy, engines } = sides;
  for (const [name, requests] of Object.entries(workload)) {
    let [ourSum, tantivySum] = [0, 0];
    for (const request of requests) {
      const ours = answerOf(engines.accelerated, request);
      for (const engine of Object.values(engines)) deepStrictEqual(answerOf(engine, request), ours, request.query);
      if (lucene) {
        deepStrictEqual(ours.total, (await lucene.search(request)).total, request.query);
        checkSameHits(ours.hits, (await lucene.search({ ...request, counts: false })).hits, request.query);
      }
      ourSum += ours.total;
      tantivySum += (await tantivy?.count(request)) ?? ours.total;
    }
    // Its fuzzy queries take every near term, where ours and Lucene's take the nearest fifty.
    const excess = name.startsWith("fuzzy") ? Math.min(tantivySum - ourSum, 0) : tantivySum - ourSum;
    ok(Math.abs(excess) <= TANTIVY_TOLERANCE * ourSum + requests.length, `${name}: ${tantivySum}, not ${ourSum}`);
  }
}
