import { type EngineOptions, LimitError, SearchEngine } from "@termata/search";
import { FieldSurvey } from "./field-survey.js";
import { IdAssigner } from "./ids.js";
import { ReadError, type ReadOptions, type RowSource } from "./source.js";

/** Options of `buildEngine`. */
export interface BuildOptions extends ReadOptions {
  readonly engine?: Omit<EngineOptions, "fields" | "id">;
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
  const engine = new SearchEngine({ ...options.engine, fields });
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
