import { type EngineOptions, LimitError, SearchEngine } from "@termata/search";
import { FieldSurvey } from "./fields/field-survey.js";
import { IdAssigner } from "./fields/ids.js";
import { isTwin, twinOf } from "./fields/typed.js";
import { sameName } from "./names.js";
import { ReadError } from "./read-error.js";
import type { ReadOptions } from "./read-options.js";
import type { RowSource } from "./source.js";

/** Options of `buildEngine`. */
export interface BuildOptions extends ReadOptions {
  readonly engine?: Omit<EngineOptions, "fields" | "id" | "store">;
  /** The paths that a hit's document keeps. The default is all of them. */
  readonly store?: readonly string[];
  /** Called as rows are surveyed, with no `total` yet, and then as they are indexed. */
  readonly onProgress?: (done: number, total?: number) => void;
}

/** Indexes every row of `sources`. It reads them twice: first to infer the fields, then to add the documents. */
export async function buildEngine(sources: readonly RowSource[], options: BuildOptions = {}): Promise<SearchEngine> {
  const survey = new FieldSurvey(options);
  let total = 0;
  for (const source of sources) {
    survey.declare(source);
    for await (const rows of source.rows()) {
      for (const row of rows) survey.observe(source, row);
      total += rows.length;
      options.onProgress?.(total);
    }
  }

  const fields = survey.fields();
  const names = [...fields.keys()].filter((name) => !isTwin(name));
  const store = options.store?.flatMap((path) => storedPaths(path, names, options));
  const engine = new SearchEngine({ ...options.engine, fields, store: store && [...new Set(store)] });
  const ids = new IdAssigner(options);
  let done = 0;
  for (const source of sources) {
    const convert = survey.converterFor(source, fields);
    for await (const rows of source.rows()) {
      for (const row of rows) {
        const record = ids.identify(source.name, row);
        convert({ line: row.line, record });
        try {
          engine.add(record);
        } catch (error) {
          throw error instanceof TypeError || error instanceof LimitError
            ? new ReadError(source.name, row.line, error.message)
            : error;
        }
        if (++done % 1024 === 0) options.onProgress?.(done, total);
      }
    }
  }
  ids.finish();
  engine.compact();
  return engine;
}

/** What to store for `path`: the fields at it or below it, each with the text that was typed for it. */
function storedPaths(path: string, fields: readonly string[], { only }: ReadOptions): string[] {
  if (sameName(path, "id")) return [];
  const found = fields.filter((name) => sameName(name, path) || name.startsWith(`${path}.`));
  // Under `only`, a path may be stored though it is not indexed.
  if (found.length === 0 && only) return [path];
  if (found.length === 0)
    throw new RangeError(`There is no field "${path}" to store: the fields are ${fields.join(", ")}`);
  return found.flatMap((name) => [name, twinOf(name)]);
}
