// How well each search box ranks. A collection that this machine lacks is left out. Pass `ours` to leave out the peers.
import { stopwords } from "@orama/stopwords/english";
import { createAnalyzer, type EngineOptions, SearchEngine } from "@termata/search";
import { IS_SHORT, Random, Report, SEED, type Table } from "@termata/testkit";
import { catalogue } from "@termata/testkit/catalogue";
import { type Collection, cranfield, knownItems, ndcg, type Page } from "@termata/testkit/relevance";
import { manualTracks, nodeManual } from "@termata/testkit/relevance-manual";
import { PEER_BOXES, type SearchBox } from "@termata/testkit/relevance-peers";
import { stemmer } from "stemmer";

const QUESTIONS = IS_SHORT ? 4 : 120;
const report = new Report("ranking");

function ours(documents: readonly Page[], options: Partial<EngineOptions> = {}): Record<string, SearchBox> {
  const engine = new SearchEngine<Page>({ fields: ["title", "text"], ...options });
  engine.addAll(documents);
  const ids = ({ hits }: { hits: { id: unknown }[] }): string[] => hits.map(({ id }) => id as string);
  return {
    find: (text) => ids(engine.find(text)),
    searchText: (text) => ids(engine.searchText(text)),
    search: (text) => ids(engine.search(text.toLowerCase().replace(/[^\p{L}\p{N}.'_]+/gu, " "))),
  };
}

function everybody(documents: readonly Page[]): Record<string, SearchBox> {
  const peers = process.argv[2] === "ours" ? [] : Object.entries(PEER_BOXES);
  return { ...ours(documents), ...Object.fromEntries(peers.map(([name, build]) => [name, build(documents)])) };
}

/** A row for each track, and a column for each box. */
function score({ documents, tracks }: Collection, boxesOf = everybody): Table {
  const boxes = Object.entries(boxesOf(documents));
  return Object.fromEntries(
    Object.entries(tracks).map(([track, questions]) => [
      track,
      Object.fromEntries(
        boxes.map(([name, box]) => [name, 100 * ndcg(questions.slice(0, IS_SHORT ? QUESTIONS : undefined), box)]),
      ),
    ]),
  );
}

const judged = cranfield();
if (judged) {
  const analyzer = createAnalyzer({ stem: stemmer, stopWords: stopwords });
  const { cranfield: stemmed } = score(judged, (documents) => ours(documents, { analyzer }));
  report.add("Questions, nDCG@10 × 100", { ...score(judged), "with stems and stop words": stemmed });
}

const packages = catalogue().map(({ id, name, description }) => ({ id, title: name, text: description }));
if (packages.length > 0) {
  const documents = packages.slice(0, IS_SHORT ? 2000 : undefined);
  report.add("Short records, nDCG@10 × 100", score(knownItems(documents, new Random(SEED), QUESTIONS), ours));
  // On all of them, Orama takes seconds for a query with a common word.
  const sample = documents.filter((_, i) => i % 10 === 0);
  report.add("A tenth of them, nDCG@10 × 100", score(knownItems(sample, new Random(SEED), QUESTIONS / 2)));
}

const manual = nodeManual().slice(0, IS_SHORT ? 400 : undefined);
if (manual.length > 0)
  report.add("A manual, nDCG@10 × 100", score(manualTracks(manual, new Random(SEED), QUESTIONS / 2)));
