import type { Field } from "@termata/index";
import type { RangeCount, ValueCount } from "@termata/search";
import type { Facet, FacetCounts } from "@termata/search/internal";
import { valuesName } from "../layout/names.js";
import { ClusterError } from "../transport/errors.js";
import type { Reply, Requests } from "./requests.js";
import { rangeDsl } from "./values.js";

interface Bucket {
  readonly key: string | number;
  readonly doc_count: number;
  /** How many more the shards that did not list this value may have. */
  readonly doc_count_error_upper_bound: number;
}

interface Aggregation {
  readonly buckets: readonly Bucket[];
  /** How many a value that no shard listed may have. */
  readonly doc_count_error_upper_bound: number;
}

/** How many values a shard lists, at first and where that left a doubt. Each costs more, in time and in heap. */
const SHARD_SIZES = [1000, 20_000, 250_000];
/** By default a cluster refuses a reply with more buckets. */
const MAX_BUCKETS = 65_535;

/** Searches by `body`, and counts `facets` among its matches. Throws rather than give a count that is an estimate. */
export async function searchAndCount(
  body: object,
  facets: readonly Facet[],
  requests: Requests,
): Promise<{ reply: Reply; counts: FacetCounts }> {
  let inDoubt = "";
  for (const shardSize of SHARD_SIZES) {
    // A facet is named by its place, as a field's name may be any text.
    const aggs = Object.fromEntries(facets.map((facet, i) => [i, aggregationOf(facet, shardSize)]));
    const reply = await requests.search(facets.length === 0 ? body : { ...body, aggs });
    const counts = facets.map(
      (facet, i) => [facet.field.name, countsOf(facet, reply.aggregations?.[i] as Aggregation)] as const,
    );
    const unsure = counts.find(([, found]) => !found);
    if (!unsure) return { reply, counts: Object.fromEntries(counts) as FacetCounts };
    [inDoubt] = unsure;
  }
  throw new ClusterError(
    `The cluster can only estimate the facet of field ${JSON.stringify(inDoubt)}, which has too many values among the matches. Narrow the search, or count ranges`,
  );
}

function aggregationOf({ field, limit, ranges }: Facet, shardSize: number): object {
  // The cluster refuses an empty list of filters.
  if (ranges)
    return { filters: { filters: [...ranges.map(({ bounds }) => rangeDsl(field, bounds)), { match_none: {} }] } };
  // One more than is wanted shows how far behind the rest are. With no limit, the cluster refuses too many.
  const size = Math.min(limit, MAX_BUCKETS) + 1;
  return {
    terms: {
      field: valuesName(field),
      size,
      shard_size: Math.max(shardSize, 2 * size),
      show_term_doc_count_error: true,
    },
  };
}

function countsOf({ field, limit, ranges }: Facet, found: Aggregation): ValueCount[] | RangeCount[] | undefined {
  const { buckets, doc_count_error_upper_bound: slack } = found;
  if (ranges) return ranges.map(({ given }, i) => ({ ...given, count: buckets[i].doc_count }));
  const top = buckets.slice(0, limit);
  // Where shards left values out, the top is sure only if its counts are whole, and out of every other value's reach.
  const reach = (buckets[limit]?.doc_count ?? 0) + slack;
  const isSure =
    slack === 0 || top.every((bucket) => bucket.doc_count_error_upper_bound === 0 && bucket.doc_count > reach);
  if (!isSure || (buckets.length > MAX_BUCKETS && limit > MAX_BUCKETS)) return undefined;
  return top.map(({ key, doc_count: count }) => ({ value: valueOfKey(field, key), count }));
}

function valueOfKey({ type }: Field, key: string | number): ValueCount["value"] {
  if (type === "boolean") return key === "true";
  if (type === "keyword") return key;
  // A client with `enableLongNumeralSupport` makes a BigInt of a large number.
  return type === "date" ? new Date(Number(key)).toISOString() : Number(key);
}
