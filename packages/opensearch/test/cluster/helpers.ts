import { randomUUID } from "node:crypto";
import { Client } from "@opensearch-project/opensearch";
import { ClusterEngine } from "@termata/opensearch";
import { SearchEngine } from "@termata/search";
import { afterAll, describe, expect, inject } from "vitest";

/** Defines some tests once for each version. The indices that they name with `newIndex` are deleted afterwards. */
export function onEachVersion(define) {
  describe.each(inject("nodes"))("OpenSearch %s", (_version, url) => {
    const client = new Client({ node: url });
    const made = [];
    const newIndex = () => made[made.push(`termata-test-${randomUUID()}`) - 1];
    const open = (options) => ClusterEngine.open({ client, index: newIndex(), replicas: 0, ...options });
    const both = async (options, documents) => {
      const [cluster, embedded] = [await open(options), new SearchEngine(options)];
      embedded.addAll(documents);
      await cluster.addAll(documents, { batchSize: Math.ceil(documents.length / 5) });
      return { cluster, embedded };
    };
    afterAll(async () => {
      for (const index of made) await client.indices.delete({ index, ignore_unavailable: true });
      await client.close();
    });
    define({ url, client, newIndex, open, both });
  });
}

/** The sums of 32-bit floats differ in their last digits with the order of adding up. */
const isClose = (a, b) => Math.abs(a - b) <= 1e-5 * Math.max(a, b);

/** Expects the same result, but for rounding: hits may trade places only where their scores differ by that alone. */
export function expectSame(actual, expected, message) {
  const byId = new Map(expected.hits.map((hit) => [hit.id, hit]));
  const hits = actual.hits.map((hit, i) => {
    const [own, inPlace] = [byId.get(hit.id), expected.hits[i]];
    if (!own || !inPlace || !isClose(hit.score, own.score) || !isClose(hit.score, inPlace.score)) return hit;
    expect({ ...hit, score: own.score }, message).toEqual(own);
    return hasNearTie(expected.hits, own) || hasNearTie(actual.hits, hit) ? inPlace : own;
  });
  expect({ ...actual, hits }, message).toEqual(expected);
}

function hasNearTie(hits, { score }) {
  return hits.some((other) => other.score !== score && isClose(other.score, score));
}

/** What a promise rejects with. */
export function errorOf(promise) {
  return promise.then(
    () => expect.unreachable("It did not reject"),
    (error) => error,
  );
}

export const idsOf = ({ hits }) => hits.map(({ id }) => id);
