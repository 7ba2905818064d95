import type { Client } from "@opensearch-project/opensearch";
import { ClusterEngine } from "@termata/opensearch";
import type { SearchOptions } from "@termata/search";
import { addRatio, IS_SHORT, SEED, searchWorkload, type Table, wordnet } from "@termata/testkit";
import { FIELDS } from "./corpus.js";

type Request = Parameters<Client["transport"]["request"]>[0];

const REFINED: SearchOptions = {
  filter: { part: ["noun", "verb"], length: { gte: 40 } },
  sort: [{ field: "length" }],
  facets: { part: {} },
};

/** The milliseconds of a search, beside those that the bare client takes for the request which that search sent. */
export async function searchOverhead(client: Client, index: string): Promise<Table> {
  let last: Request;
  const request = (sent: Request) => {
    last = { ...sent };
    return client.transport.request(sent);
  };
  const engine = await ClusterEngine.open({ client: { transport: { request } }, index, fields: FIELDS });
  const { term, or, and, phrase, prefix, "fuzzy-1": fuzzy } = searchWorkload(wordnet(), SEED, IS_SHORT ? 3 : 40);
  const classes = [
    ...Object.entries({ term, or, and, phrase, prefix, fuzzy }).map(([name, queries]) => ({
      name,
      queries,
      options: {},
    })),
    { name: "or, with a filter, a sort and a facet", queries: or, options: REFINED },
    { name: "or, with highlights", queries: or, options: { highlight: true } },
  ];

  const table: Table = {};
  for (const { name, queries, options } of classes) {
    const row = { ClusterEngine: 0, "bare client": 0 };
    for (const { query } of queries) {
      const sides = [
        () => engine.search(query, { fields: ["text"], ...options }),
        () => client.transport.request({ ...last }),
      ];
      // The two take turns, so that both meet the same caches and the same noise.
      const best = [Infinity, Infinity];
      for (let turn = 0; turn < (IS_SHORT ? 2 : 12); turn++) {
        const start = performance.now();
        await sides[turn % 2]();
        best[turn % 2] = Math.min(best[turn % 2], performance.now() - start);
      }
      row.ClusterEngine += best[0] / queries.length;
      row["bare client"] += best[1] / queries.length;
    }
    table[name] = row;
  }
  addRatio(table, "ratio", "ClusterEngine", "bare client");
  return table;
}
