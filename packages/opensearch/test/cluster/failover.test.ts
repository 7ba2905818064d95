import { Client } from "@opensearch-project/opensearch";
import { ClusterEngine } from "@termata/opensearch";
import { OPENSEARCH_VERSIONS, startCluster } from "@termata/testkit/opensearch";
import { expect, it, onTestFinished } from "vitest";
import { idsOf } from "./helpers.js";

const COUNT = 12_000;

it.each(OPENSEARCH_VERSIONS)(
  "loses and doubles nothing when one of three nodes of %s is killed during addAll, and searches go on",
  async (version) => {
    const nodes = await startCluster(version, { nodes: 3 });
    onTestFinished(() => nodes.stop());
    const client = new Client({ nodes: [...nodes.urls] });
    onTestFinished(() => client.close());
    const engine = await ClusterEngine.open({ client, index: "failover", fields: ["text"], shards: 3, replicas: 1 });
    await client.cluster.health({ wait_for_status: "green", timeout: "25s" });
    await engine.addAll(Array.from({ length: 50 }, (_, i) => ({ id: `early ${i}`, text: "early" })));
    // The worst node to lose is the cluster's manager.
    const { body: manager } = await client.cat.clusterManager({ format: "json" });

    let killed: Promise<void> | undefined;
    const onProgress = ({ stored }) => {
      if (stored >= COUNT / 4) killed ??= nodes.kill(Number(manager[0].node.at(-1)));
    };
    const documents = Array.from({ length: COUNT }, (_, id) => ({ id, text: "late" }));
    let isLoading = true;
    const loading = engine.addAll(documents, { batchSize: 200, onProgress }).finally(() => {
      isLoading = false;
    });
    let searchesSinceKill = 0;
    while (isLoading) {
      if (killed) searchesSinceKill++;
      expect((await engine.search("early")).total).toBe(50);
    }
    await Promise.all([loading, killed]);

    expect(searchesSinceKill).toBeGreaterThan(0);
    expect((await client.cluster.health()).body.number_of_nodes).toBe(2);
    expect(idsOf(await engine.search("late", { limit: Infinity, documents: false }))).toEqual(
      documents.map(({ id }) => id),
    );
  },
  600_000,
);
