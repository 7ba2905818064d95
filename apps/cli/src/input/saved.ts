import { headOf, ownFields, type RowSource, type Source, sameName, valueAt } from "@termata/readers";
import { type Field, type FieldOptions, MatchAllQuery, SearchEngine, TermRangeQuery } from "@termata/search";
import { TermDictionary } from "@termata/terms";
import { fileError } from "../errors.js";
import type { Limits } from "./input-options.js";

/** The engine or the dictionary that `source` holds, if it is one that was saved. */
export async function openSaved(source: Source, limits: Limits): Promise<SearchEngine | TermDictionary | undefined> {
  const kind = await savedKind(source);
  if (!kind) return undefined;
  try {
    const bytes = await headOf(source, source.size);
    return kind === "index" ? SearchEngine.fromBytes(bytes, limits) : TermDictionary.fromBytes(bytes);
  } catch (error) {
    throw fileError(source.name, error);
  }
}

/** What `source` holds, going by its magic number. Text cannot have the zeros of the version that follows. */
export async function savedKind(source: Source): Promise<"index" | "dictionary" | undefined> {
  const head = await headOf(source, 16);
  if (head.length > 5 && !head.includes(0)) return undefined;
  return ({ TMTI: "index", TMTD: "dictionary" } as const)[String.fromCharCode(...head.subarray(0, 4))];
}

/** What was saved, as rows to index again. Throws if a field that is `wanted`, or else any field, was not stored. */
export function rowsOfSaved(name: string, saved: SearchEngine | TermDictionary, wanted?: readonly string[]): RowSource {
  const rowsOf = (records: Record<string, unknown>[]): RowSource["rows"] => {
    return () => [records.map((record, i) => ({ line: i + 1, record }))];
  };
  if (saved instanceof TermDictionary) return { name, rows: rowsOf(Array.from(saved, (text) => ({ text }))) };
  const columns = ownFields(saved.fields).map((field) => field.name);
  const lost = columns.find(
    (field) => (wanted?.some((one) => sameName(one, field)) ?? true) && !isStored(saved, field),
  );
  if (lost !== undefined) {
    const wayOut = "index its files again, with --type NAME=keyword for an id or a text to sort or count by";
    throw new Error(`${name}: this needs a new index, and this one does not store "${lost}"; ${wayOut}`);
  }
  const { hits } = saved.search(new MatchAllQuery(), { limit: Infinity });
  return {
    name,
    columns,
    fields: new Map(saved.fields.map((field) => [field.name, optionsOf(field)])),
    // A program may have saved its ids under another key.
    rows: rowsOf(hits.map(({ id, document }) => ("id" in document ? document : { id, ...document }))),
  };
}

function optionsOf({ type, boost, search, analyzer }: Field): FieldOptions {
  return { type, boost, search, ...(type === "text" && { analyzer }) };
}

function isStored(engine: SearchEngine, field: string): boolean {
  const { hits } = engine.search(new TermRangeQuery(field), { limit: 1 });
  return hits.every(({ document }) => valueAt(document, field) !== undefined);
}
