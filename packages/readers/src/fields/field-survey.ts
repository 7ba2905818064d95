import type { FieldOptions } from "@termata/search";
import { looseName, sameName } from "../names.js";
import { ReadError } from "../read-error.js";
import type { FieldUse, ReadOptions } from "../read-options.js";
import { flatten, forEachValue, isObject, valueAt } from "../records.js";
import type { Row, RowSource } from "../source.js";
import { Column } from "./column.js";
import { converterFor, isConverted } from "./convert.js";
import { type FieldType, inferType, isCompared, noteMissing } from "./field-types.js";
import { isTwin, TYPED, twinOf } from "./typed.js";

/** Each field costs a byte for every document, and more than this many means that keys are being used as data. */
const MAX_FIELDS = 1000;
/** Longer text is prose, which nobody sorts or counts by. */
const LONGEST_SHORT_VALUE = 100;

/** A dotted path, in all the sources. */
interface Path {
  readonly name: string;
  readonly columns: Column[];
  readonly spellings: Spellings;
  isDeclared?: boolean;
  hasObjects?: boolean;
}

/** The paths with one loose name, such as `price` and `Price`. They are one field, unless a row has two of them. */
interface Spellings {
  readonly paths: Path[];
  areDistinct?: boolean;
  lastPath?: Path;
  lastRow?: Row;
}

/** Looks at every row of every source, and says which fields there are and of what type. */
export class FieldSurvey {
  readonly #options: ReadOptions;
  readonly #maxFields: number;
  readonly #paths = new Map<string, Path>();
  readonly #spellings = new Map<string, Spellings>();
  readonly #columns = new Map<RowSource, Map<string, Column>>();
  readonly #rowCounts = new Map<RowSource, number>();
  /** What the sources know of their fields. */
  readonly #known = new Map<string, FieldOptions>();

  constructor(options: ReadOptions, maxFields = MAX_FIELDS) {
    this.#options = options;
    this.#maxFields = maxFields;
  }

  /** Notes the columns that a table names, so that a query may name one that has no values. */
  declare(source: RowSource): void {
    for (const [name, options] of source.fields ?? []) this.#known.set(name, options);
    for (const name of source.columns ?? []) {
      const path = /^column \d+$/.test(name) ? undefined : this.#pathNamed(name, source, undefined);
      if (path) path.isDeclared = true;
    }
  }

  observe(source: RowSource, row: Row): void {
    const columns = this.#columns.get(source) ?? new Map<string, Column>();
    this.#columns.set(source, columns);
    this.#rowCounts.set(source, (this.#rowCounts.get(source) ?? 0) + 1);
    forEachValue(source, row, (name, value) => {
      const path = this.#pathNamed(name, source, row.line);
      if (!path) return;
      if (typeof value === "object") {
        path.hasObjects = true;
        return;
      }
      const { spellings } = path;
      spellings.areDistinct ||= spellings.lastRow === row && spellings.lastPath !== path;
      spellings.lastRow = row;
      spellings.lastPath = path;
      (columns.get(name) ?? this.#addColumn(path, source, columns)).observe(value, row.line);
    });
  }

  /** The fields to index, with their twins. The id is one only if it is asked for, or if there is nothing else. */
  fields(): Map<string, FieldOptions> {
    const { only, types = new Map(), searchesId } = this.#options;
    const columnsByField = new Map<string, Column[]>();
    for (const path of this.#paths.values()) {
      const name = fieldOf(path);
      if (isField(path)) columnsByField.set(name, [...(columnsByField.get(name) ?? []), ...path.columns]);
    }
    const names = [...columnsByField.keys()];
    const asked = [...(only ?? []), ...types.keys()];
    const missing = asked.find((wanted) => !names.some((name) => sameName(name, wanted)));
    if (missing !== undefined)
      throw new RangeError(`Unknown field "${missing}"${only ? "" : `: the fields are ${names.join(", ")}`}`);

    const fields = new Map<string, FieldOptions>();
    for (const [name, columns] of columnsByField) {
      const uses = this.#usesOf(name);
      const isId = sameName(name, "id");
      if (isId && names.length > 1 && !searchesId && !asked.some((wanted) => sameName(wanted, name))) continue;
      const known = this.#known.get(name);
      const type =
        this.#givenType(name) ?? known?.type ?? (isId ? "keyword" : inferType(name, columns, uses, this.#options));
      fields.set(name, type === known?.type ? known : { type });
      if (isConverted(type)) for (const column of columns) this.#noteMissing(column, type, uses);

      // A date's text is searched too, by words and patterns. Sorts and facets need a text's whole value.
      const isIso = columns.every((column) => column.isIso) && this.#known.get(twinOf(name))?.type !== "text";
      if (type === "date") fields.set(twinOf(name), { type: isIso ? "keyword" : "text" });
      const isShort = name !== "text" && columns.every(({ longest }) => longest <= LONGEST_SHORT_VALUE);
      if (type === "text" && (uses.has("sort") || uses.has("facet") || (this.#options.keepsShortValues && isShort)))
        fields.set(twinOf(name), { type: "keyword", search: false });
    }
    return fields.size > 0 ? fields : new Map([["text", {}]]);
  }

  /** Makes a source's records fit `fields`, in place. */
  converterFor(source: RowSource, fields: ReadonlyMap<string, FieldOptions>): (row: Row) => void {
    const converters = [...(this.#columns.get(source)?.values() ?? [])].flatMap((column) => {
      const name = fieldOf(this.#paths.get(column.name) as Path);
      const target = {
        name,
        type: fields.get(name)?.type,
        isGiven: this.#givenType(name) !== undefined,
        hasTwin: fields.has(twinOf(name)),
      };
      return (fields.has(name) && converterFor(column, target)) || [];
    });
    const mixed = [...this.#paths.values()].filter((path) => path.hasObjects && fields.has(fieldOf(path)));
    return (row) => {
      // A field cannot hold an object, but the keys `a` and `a.b` can stand side by side.
      if (mixed.some(({ name }) => [valueAt(row.record, name)].flat().some(isObject))) flatten(source, row);
      for (const convert of converters) convert(row);
    };
  }

  /** An empty cell is plain to see, and worth a word only where a range leaves its row out, or a sort puts it last. */
  #noteMissing(column: Column, type: FieldType, uses: ReadonlySet<FieldUse["kind"]>): void {
    const rows = column.source.columns && isCompared(uses) ? (this.#rowCounts.get(column.source) ?? 0) : 0;
    noteMissing(column, type, rows - column.size - column.placeholders, this.#options);
  }

  #givenType(name: string): FieldOptions["type"] {
    return [...(this.#options.types ?? [])].find(([wanted]) => sameName(wanted, name))?.[1];
  }

  #usesOf(name: string): Set<FieldUse["kind"]> {
    return new Set(this.#options.uses?.filter((use) => sameName(use.name, name)).map(({ kind }) => kind));
  }

  #addColumn({ name, columns }: Path, source: RowSource, neighbours: Map<string, Column>): Column {
    const expected = this.#givenType(name) ?? (this.#usesOf(name).has("dates") ? "date" : undefined);
    const column = new Column(source, name, expected, neighbours, this.#options);
    neighbours.set(name, column);
    columns.push(column);
    return column;
  }

  #pathNamed(name: string, source: RowSource, line: number | undefined): Path | undefined {
    const known = this.#paths.get(name);
    if (known) return known;
    const { only } = this.#options;
    if (name === "" || name === TYPED || isTwin(name) || (only && !only.some((wanted) => sameName(wanted, name))))
      return undefined;
    if (this.#paths.size === this.#maxFields) {
      throw new ReadError(source.name, line, `there are more than ${this.#maxFields} fields; choose some with --only`);
    }
    // Every document has the key `id`, whatever its source calls that.
    const spellings = this.#spellings.get(looseName(name)) ?? { paths: [], areDistinct: sameName(name, "id") };
    const path = { name, columns: [], spellings };
    spellings.paths.push(path);
    this.#spellings.set(looseName(name), spellings);
    this.#paths.set(name, path);
    return path;
  }
}

function isField({ columns, isDeclared = false }: Path): boolean {
  return columns.length > 0 || isDeclared;
}

/** The name of a path's field: the spelling that came first. */
function fieldOf(path: Path): string {
  return ((path.spellings.areDistinct ? undefined : path.spellings.paths.find(isField)) ?? path).name;
}
