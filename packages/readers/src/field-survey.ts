import type { FieldOptions } from "@termata/search";
import { valueAt } from "@termata/search/internal";
import { flatten, forEachValue, isObject } from "./records.js";
import { ReadError, type ReadOptions, type Row, type RowSource, sameName } from "./source.js";
import { ColumnSurvey } from "./tables/column-survey.js";
import { forcedNumberIn, meansMissing } from "./tables/numbers.js";

/** Each field costs a byte for every document, and more than this many means that keys are being used as data. */
const MAX_FIELDS = 1000;
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:[\d:.+Z-]+)?$/;

interface Path {
  hasNumbers: boolean;
  hasText: boolean;
  hasDates?: boolean;
  hasObjects?: boolean;
  isDeclared?: boolean;
}

/** Looks at every row of every source, and says which fields there are and of what type. */
export class FieldSurvey {
  readonly #options: ReadOptions;
  readonly #paths = new Map<string, Path>();
  readonly #tables = new Map<RowSource, ColumnSurvey>();
  readonly #maxFields: number;

  constructor(options: ReadOptions, maxFields = MAX_FIELDS) {
    this.#options = options;
    this.#maxFields = maxFields;
  }

  /** Notes the columns that a table names, so that a query may name one that has no values. */
  declare(source: RowSource): void {
    for (const name of source.columns ?? []) {
      const path = /^column \d+$/.test(name)
        ? undefined
        : (this.#paths.get(name) ?? this.#addPath(name, source, undefined));
      if (path) path.isDeclared = true;
    }
  }

  observe(source: RowSource, row: Row): void {
    if (source.decimalHint) {
      const table = this.#tables.get(source) ?? new ColumnSurvey(source, this.#options);
      this.#tables.set(source, table);
      table.observe(row);
    }
    forEachValue(source, row, (name, value) => {
      const path = this.#paths.get(name) ?? this.#addPath(name, source, row.line);
      if (!path) return;
      if (typeof value === "object") path.hasObjects = true;
      else if (typeof value === "string" && ISO_DATE.test(value)) path.hasDates = true;
      else if (typeof value === "number" || source.decimalHint) path.hasNumbers = true;
      else path.hasText = true;
    });
  }

  /** The fields to index. The id is one only if it is asked for, or if there is nothing else. */
  fields(): Map<string, FieldOptions> {
    const { only, types = new Map(), searchesId } = this.#options;
    const names = [...this.#paths]
      .filter(([, path]) => path.hasNumbers || path.hasText || path.hasDates || path.isDeclared)
      .map(([name]) => name);
    const asked = [...(only ?? []), ...types.keys()];
    const missing = asked.find((wanted) => !names.some((name) => sameName(name, wanted)));
    if (missing !== undefined)
      throw new RangeError(`Unknown field "${missing}"${only ? "" : `: the fields are ${names.join(", ")}`}`);

    const fields = new Map<string, FieldOptions>();
    for (const name of names) {
      const isAsked = searchesId || asked.some((wanted) => sameName(wanted, name));
      if (sameName(name, "id") && names.length > 1 && !isAsked) continue;
      fields.set(name, { type: [...types].find(([wanted]) => sameName(wanted, name))?.[1] ?? this.#typeOf(name) });
    }
    return fields.size > 0 ? fields : new Map([["text", {}]]);
  }

  /** Makes a source's records fit `fields`, in place: text in a number field becomes a number. */
  converterFor(source: RowSource, fields: ReadonlyMap<string, FieldOptions>): (row: Row) => void {
    const numeric = [...fields].filter(([, { type }]) => type === "number");
    const marks = numeric.map(([name]) => [name, this.#tables.get(source)?.markOf(name) ?? "."] as const);
    const mixed = [...fields.keys()].filter((name) => this.#paths.get(name)?.hasObjects);
    return ({ line, record }) => {
      // A field cannot hold an object, but the keys `a` and `a.b` can stand side by side.
      if (mixed.some((name) => [valueAt(record, name)].flat().some(isObject))) flatten(source, { line, record });
      for (const [name, mark] of marks) {
        const text = record[name];
        if (typeof text !== "string") continue;
        record[name] = forcedNumberIn(text, mark);
        if (record[name] !== undefined || text === "" || meansMissing(text)) continue;
        throw new ReadError(source.name, line, `${JSON.stringify(text)} in "${name}" is not a number`);
      }
    };
  }

  /** Dates are keywords, so that a range compares them whole. */
  #typeOf(name: string): FieldOptions["type"] {
    const { hasNumbers, hasText, hasDates } = this.#paths.get(name) as Path;
    if (sameName(name, "id") || (hasDates && !hasNumbers && !hasText)) return "keyword";
    const tables = [...this.#tables.values()];
    return hasNumbers && !hasText && tables.every((table) => table.holdsNumbers(name)) && !hasDates ? "number" : "text";
  }

  #addPath(name: string, source: RowSource, line: number | undefined): Path | undefined {
    const { only } = this.#options;
    if (name === "" || (only && !only.some((wanted) => sameName(wanted, name)))) return undefined;
    if (this.#paths.size === this.#maxFields) {
      throw new ReadError(source.name, line, `there are more than ${this.#maxFields} fields; choose some with --only`);
    }
    const path = { hasNumbers: false, hasText: false };
    this.#paths.set(name, path);
    return path;
  }
}
