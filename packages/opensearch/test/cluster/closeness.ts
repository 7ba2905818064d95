import type { ClusterEngine } from "@termata/opensearch";
import type { SearchEngine } from "@termata/search";
import { ndcg, type Page, type Question } from "@termata/testkit/relevance";

/** The same documents in both engines. */
export interface Engines {
  readonly embedded: SearchEngine<Page>;
  readonly cluster: ClusterEngine<Page>;
}

/** The nDCG@10 of both engines' `find`. */
export async function rankingsOf({ embedded, cluster }: Engines, questions: readonly Question[]) {
  const found = new Map<string, string[]>();
  const idsOf = ({ hits }: { hits: { id: unknown }[] }): string[] => hits.map(({ id }) => id as string);
  for (const { text } of questions) found.set(text, idsOf(await cluster.find(text, { documents: false })));
  return {
    embedded: ndcg(questions, (text) => idsOf(embedded.find(text, { documents: false }))),
    cluster: ndcg(questions, (text) => found.get(text) as string[]),
  };
}

/** The share of the embedded engine's suggestions that the cluster makes too, with the same edits and count. */
export async function suggestionsShared({ embedded, cluster }: Engines, texts: readonly string[]): Promise<number> {
  let [shared, all] = [0, 0];
  const keysOf = (suggestions: object[]): string[] => suggestions.map((one) => JSON.stringify(one));
  for (const text of texts) {
    const [ours, theirs] = [keysOf(embedded.suggest(text)), keysOf(await cluster.suggest(text))];
    shared += ours.filter((key) => theirs.includes(key)).length;
    all += ours.length;
  }
  return shared / all;
}
