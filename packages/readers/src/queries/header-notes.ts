import { type Field, type Query, SearchEngine } from "@termata/search";
import { placeOf } from "../read-error.js";
import type { RowSource } from "../source.js";
import { headerNote } from "../tables/header.js";

/** A note for each header that could be data, and in which `query` would then have found a word. */
export function headerNotes(sources: readonly RowSource[], fields: readonly Field[], query: Query): string[] {
  const doubtful = sources.filter(({ doubtfulHeader }) => doubtfulHeader !== undefined);
  if (doubtful.length === 0) return [];
  const headers = new SearchEngine({ fields: new Map(fields.map(({ name, type }) => [name, { type }])) });
  const texts = new Set(fields.flatMap(({ name, type }) => (type === "text" ? name : [])));
  for (const { name, columns = [], doubtfulHeader } of doubtful) {
    const cells = columns.filter((column) => texts.has(column)).map((column) => [column, column]);
    headers.add({ ...Object.fromEntries(cells), id: placeOf(name, doubtfulHeader) });
  }
  const { hits } = headers.search(query, { highlight: true, maxClauses: Infinity });
  return hits.filter(({ highlights }) => Object.keys(highlights).length > 0).map(({ id }) => headerNote(String(id)));
}
