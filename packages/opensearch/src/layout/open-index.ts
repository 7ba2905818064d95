import type { DocumentRules } from "@termata/index/internal";
import type { Connection } from "../transport/connection.js";
import { ClusterError } from "../transport/errors.js";
import { READ_PATIENCE, retrying } from "../transport/patience.js";
import { type Description, describe, differencesOf } from "./description.js";
import { propertiesOf, SETTINGS } from "./mapping.js";

/** How a new index is spread over the cluster. What is missing is the cluster's to choose. */
export interface Spread {
  readonly shards: number | undefined;
  readonly replicas: number | undefined;
}

type Mappings = Record<string, { readonly mappings: { readonly _meta?: { readonly termata?: Description } } }>;

/** Makes the index if it is absent, and otherwise throws unless it fits `rules`. It changes no index that exists. */
export async function openIndex(connection: Connection, rules: DocumentRules, spread: Spread): Promise<void> {
  const wanted = describe(rules);
  const readMappings = (): Promise<Mappings> => connection.send({ method: "GET", path: `${connection.path}/_mapping` });
  const create = (): Promise<unknown> =>
    connection.send({
      method: "PUT",
      path: connection.path,
      body: {
        settings: { ...SETTINGS, number_of_shards: spread.shards, number_of_replicas: spread.replicas },
        mappings: { dynamic: "strict", _meta: { termata: wanted }, properties: propertiesOf(rules) },
      },
    });

  const mappings = await retrying(async () => {
    const found = await readMappings().catch(ignoring("index_not_found_exception"));
    if (found) return found;
    // Another process may be making it at the same time, and an index template may add to it.
    await create().catch(ignoring("resource_already_exists_exception"));
    return readMappings();
  }, READ_PATIENCE);

  const [index, ...others] = Object.values(mappings);
  const differences =
    others.length > 0 ? ["it is an alias of several indices"] : differencesOf(index.mappings._meta?.termata, wanted);
  if (differences.length === 0) return;
  throw new RangeError(
    `The index ${JSON.stringify(connection.index)} does not fit these options: ${differences.join("; ")}. Give the options that it was made with, or name a new index`,
  );
}

function ignoring(type: string): (error: unknown) => undefined {
  return (error) => {
    if (!(error instanceof ClusterError && error.type === type)) throw error;
  };
}

/** How many times our scores the cluster's BM25 gives: before version 3, it multiplies them by k1 + 1. */
export async function bm25FactorOf(connection: Connection): Promise<number> {
  type About = { readonly version: { readonly distribution?: string; readonly number: string } };
  const { version } = await retrying(() => connection.send<About>({ method: "GET", path: "/" }), READ_PATIENCE);
  return version.distribution === "opensearch" && Number.parseInt(version.number, 10) >= 3 ? 1 : 2.2;
}
