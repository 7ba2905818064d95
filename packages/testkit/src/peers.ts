import * as orama from "@orama/orama";
import { Document as FlexDocument } from "flexsearch";
import lunr from "lunr";
import MiniSearch from "minisearch";
import type { DebianPackage } from "./catalogue.js";
import type { Synset } from "./corpora.js";

/** Answers a query of `searchWorkload` with the ten best hits in the field `text`. */
type PeerSearch = (query: string) => unknown;

/** Another library's index of the fields `title` and `text`. */
export interface PeerIndex {
  /** By class. A class that the library cannot answer is missing. */
  readonly searches: Readonly<Record<string, PeerSearch>>;
  /** Saves the index, and returns its size and a way to load it, if the library can. */
  save?(): { readonly bytes: number; load(): unknown };
}

const FIELDS = ["title", "text"];

/** The words of a query, without its operators. */
function wordsOf(query: string): string {
  return query.replace(/~\d|[+*"]/g, "");
}

function savedAsJson(data: unknown, load: (json: string) => unknown): ReturnType<NonNullable<PeerIndex["save"]>> {
  const json = JSON.stringify(data);
  return { bytes: Buffer.byteLength(json), load: () => load(json) };
}

function miniSearch(documents: readonly Synset[]): PeerIndex {
  const options = { fields: FIELDS };
  const index = new MiniSearch<Synset>(options);
  index.addAll(documents);
  const search =
    (more: object): PeerSearch =>
    (query) =>
      index.search(wordsOf(query), { fields: ["text"], ...more }).slice(0, 10);
  return {
    searches: {
      term: search({}),
      or: search({}),
      and: search({ combineWith: "AND" }),
      "fuzzy-1": search({ fuzzy: 1 }),
      "fuzzy-2": search({ fuzzy: 2 }),
      prefix: search({ prefix: true }),
    },
    save: () => savedAsJson(index, (json) => MiniSearch.loadJSON(json, options)),
  };
}

/** Orama takes every word as a prefix, unless it is given a tolerance. */
function oramaSearch(documents: readonly Synset[]): PeerIndex {
  const create = (): orama.AnyOrama =>
    orama.create({ schema: { title: "string", text: "string" }, sort: { enabled: false } });
  const index = create();
  orama.insertMultiple(index, [...documents]);
  const search =
    (more: object): PeerSearch =>
    (query) =>
      orama.search(index, { term: wordsOf(query), properties: ["text"], limit: 10, ...more });
  return {
    searches: {
      term: search({}),
      or: search({}),
      and: search({ threshold: 0 }),
      "fuzzy-1": search({ tolerance: 1 }),
      "fuzzy-2": search({ tolerance: 2 }),
      prefix: search({}),
    },
    save: () => savedAsJson(orama.save(index), (json) => orama.load(create(), JSON.parse(json))),
  };
}

/** Orama's index of the catalogue, with one text field and one sort. It answers a search with its number of matches. */
export function oramaCatalogue(packages: readonly DebianPackage[]): (parameters: object) => number {
  const index: orama.AnyOrama = orama.create({
    schema: {
      description: "string",
      section: "enum",
      priority: "enum",
      maintainer: "enum",
      tags: "enum[]",
      size: "number",
      installedSize: "number",
    },
    sort: { unsortableProperties: ["description", "size"] },
  });
  orama.insertMultiple(index, [...packages]);
  return (parameters) => (orama.search(index, parameters) as orama.Results<unknown>).count;
}

/** FlexSearch indexes every prefix ahead, and stops at ten hits: it neither counts them nor ranks by BM25. */
function flexSearch(documents: readonly Synset[]): PeerIndex {
  const index = new FlexDocument({ tokenize: "forward", document: { id: "id", index: FIELDS } });
  // Its docs advise numbers as ids.
  for (const [id, { title, text }] of documents.entries()) index.add({ id, title, text });
  const search =
    (suggest: boolean): PeerSearch =>
    (query) =>
      index.search(wordsOf(query), { field: "text", limit: 10, suggest });
  return { searches: { term: search(false), or: search(true), and: search(false), prefix: search(false) } };
}

/** Lunr's stemmer and stop words are off, so that it indexes the same words as the others. */
function lunrSearch(documents: readonly Synset[]): PeerIndex {
  const index = lunr((builder) => {
    for (const pipeline of [builder.pipeline, builder.searchPipeline]) pipeline.remove(lunr.stemmer);
    builder.pipeline.remove(lunr.stopWordFilter);
    for (const field of FIELDS) builder.field(field);
    for (const document of documents) builder.add(document);
  });
  const search: PeerSearch = (query) => index.search(query.replace(/(?<=^\+?| \+?)(?=[a-z*])/g, "text:")).slice(0, 10);
  return {
    searches: Object.fromEntries(
      ["term", "or", "and", "fuzzy-1", "fuzzy-2", "prefix", "infix"].map((name) => [name, search]),
    ),
    save: () => savedAsJson(index, (json) => lunr.Index.load(JSON.parse(json))),
  };
}

/** The JavaScript libraries that the benchmarks run beside ours. */
export const PEERS: Readonly<Record<string, (documents: readonly Synset[]) => PeerIndex>> = {
  MiniSearch: miniSearch,
  Orama: oramaSearch,
  FlexSearch: flexSearch,
  Lunr: lunrSearch,
};
