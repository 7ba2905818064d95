import { OPENSEARCH_VERSIONS, startCluster } from "@termata/testkit/opensearch";

/** Starts a node of each version for all the tests. `TERMATA_OPENSEARCH` may list the URLs of running ones instead. */
export default async function startNodes({ provide }) {
  const given = process.env.TERMATA_OPENSEARCH?.split(",");
  const clusters = given ? [] : await Promise.all(OPENSEARCH_VERSIONS.map((version) => startCluster(version)));
  const urls = given ?? clusters.map(({ urls }) => urls[0]);
  const versionAt = async (url) => (await (await fetch(url)).json()).version.number;
  provide("nodes", await Promise.all(urls.map(async (url) => [await versionAt(url), url])));
  return () => Promise.all(clusters.map((cluster) => cluster.stop()));
}
