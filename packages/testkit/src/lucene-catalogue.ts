import { javaCommand } from "./java.js";
import { JVM_WARMUP_MS, onLucene10, type SearchAnswer, type SearchRequest } from "./lucene.js";
import { type Indexed, PeerProcess } from "./peer-process.js";

/** A search with the `filter`, `sort` and `facets` that `SearchEngine` takes. Dates are milliseconds. */
export interface CatalogueRequest extends SearchRequest {
  readonly filter?: object;
  readonly sort?: readonly object[];
  readonly facets?: object;
}

/** A boolean's value is its text, and a range's is its JSON. */
interface CatalogueAnswer extends SearchAnswer {
  readonly facets: Record<string, { value: string | number; count: number }[]>;
}

const LUCENE_TYPES: Readonly<Record<string, string>> = {
  keyword: "keyword",
  boolean: "keyword",
  number: "number",
  date: "number",
};

/** Lucene 10 with doc values and its facet module. */
export class LuceneCatalogue extends PeerProcess {
  constructor() {
    super(javaCommand(onLucene10("10/Catalogue")), JVM_WARMUP_MS);
  }

  /** Takes `fields` as `SearchEngine` does, with dates as ISO text or milliseconds. */
  loadDocuments(documents: readonly object[], fields: Record<string, object>): Promise<Indexed> {
    const typeOf = (name: string): string => (fields[name] as { type?: string } | undefined)?.type ?? "text";
    const types = Object.fromEntries(Object.keys(fields).map((name) => [name, LUCENE_TYPES[typeOf(name)]]));
    const toMs = (date: string | number): number => new Date(date).getTime();
    return this.askAbout({ op: "docs", types }, documents, (document) =>
      JSON.stringify(document, (name, value) => (typeOf(name) === "date" ? [value ?? []].flat().map(toMs) : value)),
    );
  }

  search(request: Omit<CatalogueRequest, "op">): Promise<CatalogueAnswer> {
    return this.ask({ ...request, op: "search" });
  }
}
