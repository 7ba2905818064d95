import type { Id } from "@termata/index";
import type { Highlights } from "../highlight/highlights.js";
import type { CountsFor, RangeCount, ValueCount } from "../refine/facets.js";

/** A document that matched. */
export interface Hit<T> {
  readonly id: Id;
  readonly score: number;
  /** A fresh copy, as JSON keeps it. Missing with `documents: false`. */
  readonly document: T;
  /** Present with `highlight: true`. */
  readonly highlights?: Highlights;
}

/** What a search found. */
export interface SearchResult<T, Found extends Hit<T> = Hit<T>> {
  /** Exactly how many documents match. */
  readonly total: number;
  /** Best first, or as `sort` says. Ties keep the order of adding. */
  readonly hits: Found[];
}

/** The counts of facets, by the name of their field. */
export type FacetCounts = Record<string, ValueCount[] | RangeCount[]>;

type DocumentFor<T, Options> = Options extends { readonly documents: false }
  ? undefined
  : Options extends { readonly documents: true }
    ? T
    : "documents" extends keyof Options
      ? T | undefined
      : T;

type HitsFor<T, Options> = Options extends { readonly highlight: true }
  ? SearchResult<DocumentFor<T, Options>, Required<Hit<DocumentFor<T, Options>>>>
  : SearchResult<DocumentFor<T, Options>>;

type FacetsFor<Options> = Options extends { readonly facets: infer Facets extends object }
  ? { readonly facets: { [Field in keyof Facets]: CountsFor<Facets[Field]> } }
  : "facets" extends keyof Options
    ? { readonly facets?: FacetCounts }
    : unknown;

/**
 * The result of a search with these options: `documents: false` drops a hit's document, `highlight: true` adds
 * highlights, and `facets` has the keys that were asked for.
 */
export type ResultFor<T, Options> = HitsFor<T, Options> & FacetsFor<Options>;
