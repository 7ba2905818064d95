import * as orama from "@orama/orama";
import lunr from "lunr";
import MiniSearch from "minisearch";
import type { Page } from "./relevance.js";

/** Gives the ids of the best documents for what somebody typed. */
export type SearchBox = (text: string) => string[];

const FIELDS = ["title", "text"];

/** With typos in a fifth of a word, and the last word as a prefix. */
function miniSearch(documents: readonly Page[]): SearchBox {
  const index = new MiniSearch<Page>({ fields: FIELDS });
  index.addAll(documents);
  const prefix = (_: string, i: number, terms: string[]): boolean => i === terms.length - 1;
  return (text) => index.search(text, { fuzzy: 0.2, prefix }).map(({ id }) => id);
}

/** With its English stemmer and stop words. The text goes past its query syntax. */
function lunrSearch(documents: readonly Page[]): SearchBox {
  const index = lunr((builder) => {
    for (const field of FIELDS) builder.field(field);
    for (const document of documents) builder.add(document);
  });
  const termsOf = (text: string): lunr.Token[] => lunr.tokenizer(text).map(lunr.trimmer);
  return (text) => index.query((query) => query.term(termsOf(text), {})).map(({ ref }) => ref);
}

/** With one typo a word. */
function oramaSearch(documents: readonly Page[]): SearchBox {
  const index: orama.AnyOrama = orama.create({ schema: { title: "string", text: "string" }, sort: { enabled: false } });
  orama.insertMultiple(index, [...documents]);
  return (term) => (orama.search(index, { term, tolerance: 1 }) as orama.Results<Page>).hits.map(({ id }) => id);
}

/** The libraries whose ranking the benchmark measures beside ours, each set up as a search box. */
export const PEER_BOXES: Readonly<Record<string, (documents: readonly Page[]) => SearchBox>> = {
  MiniSearch: miniSearch,
  Lunr: lunrSearch,
  Orama: oramaSearch,
};
