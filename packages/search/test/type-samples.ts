// What must and must not compile. `types.test.ts` gives it to the compiler.
import {
  type EngineOptions,
  type FindOptions,
  type RangeCount,
  SearchEngine,
  type SearchOptions,
  type SearchResult,
  type SearchTextOptions,
  type ValueCount,
} from "@termata/search";

interface Product {
  id: number;
  title: string;
  maker: { name: string }[];
  parent?: Product;
}
const engine = new SearchEngine<Product>({ fields: ["title", "maker.name", "anything"], store: ["title"] });

const { facets, hits } = engine.find("", { facets: { brand: {}, price: { ranges: [{ lt: 10 }] } }, highlight: true });
export const counts: [ValueCount[], RangeCount[]] = [facets.brand, facets.price];
export const title: string = hits[0].document.title + hits[0].highlights.title;
export const noDocument: undefined = engine.search("a", { documents: false }).hits[0].document;
// @ts-expect-error It was not asked for.
facets.colour;
// @ts-expect-error None was asked for.
engine.find("").facets;
// @ts-expect-error
engine.searchText("a", { limit: 5, filtre: {} });
// @ts-expect-error
engine.search("a", { limit: 5, typos: false });
// @ts-expect-error
engine.find("a", { sort: [{ field: "price", order: "down" }] });
// @ts-expect-error
engine.find("a", { facets: { brand: { limt: 5 } } });
// @ts-expect-error
engine.find("a", { filter: { brand: undefined } });

// Programs written against the first release.
const withMore = { limit: 5, requestId: 7 };
export const released = {
  variable: (): SearchResult<Product> => engine.search("a", withMore),
  spread: (options: SearchOptions) => engine.search("a", { ...options, limit: 5 }).hits,
  optional: (options?: SearchTextOptions) => engine.searchText("a", options).total,
  partial: (options: { limit?: number }) => engine.search("a", options).hits[0].document.title,
  generic: <Options extends SearchOptions>(options: Options) => engine.search("a", options).hits[0].id,
  explicit: () => engine.search<{ highlight: true }>("a", { highlight: true }).hits[0].highlights.title,
  anyDocument: <T extends object>(options: EngineOptions) => new SearchEngine<T>(options),
  listed: () => new SearchEngine({ fields: ["title"] }).add({ id: 1, title: "a" }),
  untyped: () => new SearchEngine({ fields: { title: { boost: 2 } } }).add({ id: 1, other: true }),
};
export const maybeFacets = (options: FindOptions) => engine.find("a", options).facets?.brand;
