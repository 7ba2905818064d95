import type { Schema } from "@termata/index/internal";
import type { Highlights, Hit, Id, SearchResult } from "@termata/search";
import { type FacetCounts, facetsOf, orderOf, type ResultOptions } from "@termata/search/internal";
import { idOf } from "../layout/names.js";
import type { Dsl } from "./dsl.js";
import { searchAndCount } from "./facets.js";
import { boostedBy, sortDsl } from "./order.js";
import { hitsOf, windowOf } from "./pages.js";
import type { Requests } from "./requests.js";

/** A search that is ready to send. */
export interface Plan {
  /** With its filter. */
  readonly query: Dsl;
  /** The highlights of some documents that match it. */
  highlight(documents: readonly object[]): ReadonlyMap<Id, Highlights>;
}

/** The total, the hits and the facets of `plan`, in one request unless a page is deep or a facet in doubt. */
export async function runSearch(
  plan: Plan,
  schema: Schema,
  options: ResultOptions,
  requests: Requests,
): Promise<SearchResult<unknown> & { readonly facets?: FacetCounts }> {
  const { limit = 10, offset = 0, documents: withDocuments = true, highlight = false } = options;
  const order = orderOf(options, schema);
  const facets = options.facets === undefined ? [] : facetsOf(options.facets, schema);
  const needsDocuments = withDocuments || highlight;
  const body = {
    query: boostedBy(plan.query, order.boostBy),
    sort: sortDsl(order),
    _source: needsDocuments && ["document"],
  };
  const page = { offset, limit };
  const { reply, counts } = await searchAndCount(
    { ...body, ...windowOf(page), track_total_hits: true },
    facets,
    requests,
  );
  const found = await hitsOf(page, reply, body, requests);

  const documents = needsDocuments ? found.map(({ _source }) => JSON.parse(_source?.document as string)) : [];
  const highlights = highlight ? plan.highlight(documents) : undefined;
  const hits = found.map(({ _id, _score }, i) => {
    const id = idOf(_id);
    return {
      id,
      // The cluster writes the fewest digits that tell a 32-bit float.
      score: Math.fround(_score),
      ...(withDocuments && { document: documents[i] }),
      ...(highlights && { highlights: highlights.get(id) ?? {} }),
    } as Hit<unknown>;
  });
  return { total: reply.hits.total.value, hits, ...(options.facets !== undefined && { facets: counts }) };
}
