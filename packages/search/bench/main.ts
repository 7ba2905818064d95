// Searching WordNet beside the JavaScript libraries.
import { SearchEngine } from "@termata/search";
import {
  addRatio,
  IS_SHORT,
  Report,
  SEED,
  type Synset,
  searchWorkload,
  type Table,
  time,
  timeBounded,
  wordnet,
} from "@termata/testkit";
import { PEERS } from "@termata/testkit/peers";

const documents = wordnet().slice(0, IS_SHORT ? 5000 : undefined);
const workload = searchWorkload(documents, SEED, IS_SHORT ? 5 : undefined);
const engine = new SearchEngine<Synset>({ fields: ["title", "text"] });
engine.addAll(documents);

const table: Table = {};
for (const [name, requests] of Object.entries(workload)) {
  table[name] = { Termata: time(requests, ({ field, query }) => engine.search(query, { fields: [field] })) };
}
for (const [peer, build] of Object.entries(PEERS)) {
  for (const [name, search] of Object.entries(build(documents).searches)) {
    table[name][peer] = timeBounded(workload[name], ({ query }) => search(query));
  }
}
addRatio(table, "MiniSearch ÷ Termata", "MiniSearch", "Termata");
new Report("search").add("Default options, with documents, µs a query", table);
