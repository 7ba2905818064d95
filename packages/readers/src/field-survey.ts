import type { FieldOptions } from "@termata/search";
import { placeOf, ReadError, type ReadOptions, type Row, type RowSource, sameName } from "./source.js";
import { ColumnSurvey } from "./tables/column-survey.js";
import { forcedNumberIn, meansMissing } from "./tables/numbers.js";
import { isObject } from "./text/json.js";

/** Each field costs a byte for every document, and more than this many means that keys are being used as data. */
const MAX_FIELDS = 1000;
const MAX_NESTING = 100;

interface Path {
  hasNumbers: boolean;
  hasText: boolean;
  isDeclared?: boolean;
  /** Where it first held an object. */
  objectAt?: string;
}

/** Looks at every row of every source, and says which fields there are and of what type. */
export class FieldSurvey {
  readonly #options: ReadOptions;
  readonly #paths = new Map<string, Path>();
  readonly #tables = new Map<RowSource, ColumnSurvey>();

  constructor(options: ReadOptions) {
    this.#options = options;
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
    const visit = (name: string, value: unknown, depth: number): void => {
      if (value === null) return;
      if (depth > MAX_NESTING)
        throw new ReadError(source.name, row.line, `this record nests more than ${MAX_NESTING} levels deep`);
      if (Array.isArray(value)) {
        for (const item of value) visit(name, item, depth + 1);
        return;
      }
      const path = this.#paths.get(name) ?? this.#addPath(name, source, row.line);
      if (isObject(value)) {
        if (path) path.objectAt ??= placeOf(source.name, row.line);
        for (const [key, item] of Object.entries(value)) visit(`${name}.${key}`, item, depth + 1);
      } else if (path && (typeof value === "number" || source.decimalHint)) {
        path.hasNumbers = true;
      } else if (path) {
        path.hasText = true;
      }
    };
    for (const [key, value] of Object.entries(row.record)) visit(key, value, 0);
  }

  /** The fields to index. The id is one only if it is asked for, or if there is nothing else. */
  fields(): Map<string, FieldOptions> {
    const { only, types = new Map(), onNote } = this.#options;
    const names = [...this.#paths]
      .filter(([, path]) => path.hasNumbers || path.hasText || path.isDeclared)
      .map(([name]) => name);
    const asked = [...(only ?? []), ...types.keys()];
    const missing = asked.find((wanted) => !names.some((name) => sameName(name, wanted)));
    if (missing !== undefined)
      throw new RangeError(`Unknown field "${missing}"${only ? "" : `: the fields are ${names.join(", ")}`}`);

    const fields = new Map<string, FieldOptions>();
    for (const name of names) {
      const { hasNumbers, hasText, objectAt } = this.#paths.get(name) as Path;
      if (sameName(name, "id") && names.length > 1 && !asked.some((wanted) => sameName(wanted, name))) continue;
      if (objectAt) {
        onNote?.(`${objectAt}: "${name}" is an object here and a value elsewhere, so only its parts are searched`);
        continue;
      }
      const given = [...types].find(([wanted]) => sameName(wanted, name))?.[1];
      const holdsNumbers = (): boolean =>
        hasNumbers && !hasText && [...this.#tables.values()].every((table) => table.holdsNumbers(name));
      fields.set(name, { type: given ?? (sameName(name, "id") ? "keyword" : holdsNumbers() ? "number" : "text") });
    }
    return fields.size > 0 ? fields : new Map([["text", {}]]);
  }

  /** Makes the text in a source's number fields into numbers, in place. */
  converterFor(source: RowSource, fields: ReadonlyMap<string, FieldOptions>): (row: Row) => void {
    const numeric = [...fields].filter(([, { type }]) => type === "number");
    const marks = numeric.map(([name]) => [name, this.#tables.get(source)?.markOf(name) ?? "."] as const);
    return ({ line, record }) => {
      for (const [name, mark] of marks) {
        const text = record[name];
        if (typeof text !== "string") continue;
        record[name] = forcedNumberIn(text, mark);
        if (record[name] !== undefined || text === "" || meansMissing(text)) continue;
        throw new ReadError(source.name, line, `${JSON.stringify(text)} in "${name}" is not a number`);
      }
    };
  }

  #addPath(name: string, source: RowSource, line: number | undefined): Path | undefined {
    const { only } = this.#options;
    if (name === "" || (only && !only.some((wanted) => sameName(wanted, name)))) return undefined;
    if (this.#paths.size === MAX_FIELDS) {
      throw new ReadError(source.name, line, `there are more than ${MAX_FIELDS} fields; choose some with --only`);
    }
    const path = { hasNumbers: false, hasText: false };
    this.#paths.set(name, path);
    return path;
  }
}
