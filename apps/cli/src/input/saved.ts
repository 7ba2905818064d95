import { headOf, type RowSource, type Source } from "@termata/readers";
import { MatchAllQuery, SearchEngine } from "@termata/search";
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

/** What was saved, as rows to index with others. */
export function rowsOfSaved(name: string, saved: SearchEngine | TermDictionary): RowSource {
  const records = (): Record<string, unknown>[] =>
    saved instanceof TermDictionary
      ? Array.from(saved, (text) => ({ text }))
      : saved.search(new MatchAllQuery(), { limit: Infinity }).hits.map(({ document }) => document);
  const columns = saved instanceof SearchEngine ? saved.fields.map((field) => field.name) : undefined;
  return { name, columns, rows: () => [records().map((record, i) => ({ line: i + 1, record }))] };
}
