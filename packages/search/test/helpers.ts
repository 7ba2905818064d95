import { SearchEngine } from "@termata/search";

/** An engine whose documents have these values in the field `text`, and their indices as ids. */
export function engineOf(texts, field = {}, options = {}) {
  const engine = new SearchEngine({ fields: { text: field }, ...options });
  engine.addAll(texts.map((text, id) => ({ id, text })));
  return engine;
}

export const KEYWORD = { type: "keyword" };

/** The `text` of each hit, best first. */
export const textsOf = ({ hits }) => hits.map(({ document }) => document.text);

/** The `text` of every match, sorted. */
export const found = (engine, query, options) => textsOf(engine.search(query, { limit: Infinity, ...options })).sort();

/** Matches an error by its name and other properties. */
export const errorLike = (name, properties = {}) => ({
  asymmetricMatch: (error) =>
    error.name === name &&
    Object.entries(properties).every(([key, value]) =>
      value instanceof RegExp ? value.test(error[key]) : error[key] === value,
    ),
});
