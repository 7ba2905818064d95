import {
  checkArray,
  checkFlag,
  checkNumber,
  checkOptions,
  checkSpelling,
  checkString,
  checkType,
  kindOf,
} from "@termata/automaton/support";
import { type Analyzer, asOneToken, keywordAnalyzer, standardAnalyzer } from "../analysis/analyzer.js";
import { dateAnalyzer } from "./dates.js";
import { numberAnalyzer } from "./number-terms.js";

/** `text` is split into words, and a `keyword` is one exact term. The others compare as what they are. */
export type FieldType = "text" | "keyword" | "number" | "date" | "boolean";

/** Every `FieldType`. */
export const FIELD_TYPES: readonly FieldType[] = ["text", "keyword", "number", "date", "boolean"];

/** How to index a field. */
export interface FieldOptions {
  /** The default is `text`. */
  readonly type?: FieldType;
  /** Multiplies the field's scores where a query does not name a field. The default is 1. */
  readonly boost?: number;
  /** For text fields. */
  readonly analyzer?: Analyzer;
  /** `false` keeps the field for filters, sorts, facets and queries that name it, as dates and booleans always are. */
  readonly search?: boolean;
  /** `false` makes the index smaller, and a phrase in this field an error. */
  readonly positions?: boolean;
}

/** The names of text fields, or options by name. A name may be a path, such as `author.name`. */
export type Fields = readonly string[] | Readonly<Record<string, FieldOptions>> | ReadonlyMap<string, FieldOptions>;

/** One inverted index of a field. A segment holds them in an array, at `slot`. */
export interface Inversion {
  readonly field: string;
  readonly slot: number;
  readonly type: FieldType;
  readonly analyzer: Analyzer;
  /** Without them, the postings' `positions` and `positionStarts` are empty. */
  readonly hasPositions: boolean;
}

/** A field, with its defaults filled in. */
export interface Field extends FieldOptions {
  readonly name: string;
  readonly type: FieldType;
  readonly boost: number;
  readonly analyzer: Analyzer;
  /**
   * The terms that its analyzer gives.
   * @internal
   */
  readonly analyzed: Inversion;
  /**
   * The words as written: the same as `analyzed`, unless the analyzer stems.
   * @internal
   */
  readonly written: Inversion;
}

/** The fields of an index. */
export class Schema {
  readonly fields: ReadonlyMap<string, Field>;
  readonly inversions: readonly Inversion[];

  /** `textAnalyzer` serves the text fields that name none. */
  constructor(fields: Fields, textAnalyzer: Analyzer = standardAnalyzer) {
    const byName = new Map<string, Field>();
    const inversions: Inversion[] = [];
    for (const [name, options] of entriesOf(fields)) {
      checkString(name, "A field's name");
      if (name === "" || byName.has(name))
        throw new RangeError(`The field name ${JSON.stringify(name)} is empty or repeated`);
      const resolved = resolveField(name, options, textAnalyzer);
      const { type, analyzer, positions: hasPositions } = resolved;
      const invert = (by: Analyzer): Inversion =>
        inversions[inversions.push({ field: name, slot: inversions.length, type, analyzer: by, hasPositions }) - 1];
      const analyzed = invert(analyzer);
      const written = analyzer.unstemmed ? invert(analyzer.unstemmed) : analyzed;
      byName.set(name, Object.freeze({ name, ...resolved, analyzed, written }));
    }
    if (byName.size === 0) throw new RangeError("fields must name at least one field");
    this.fields = byName;
    this.inversions = inversions;
  }

  /** The fields with these names, or the default ones. Throws a `RangeError` for a name that it does not know. */
  select(names?: readonly string[]): Field[] {
    if (names === undefined) return [...this.fields.values()].filter(({ search }) => search);
    checkArray(names, "fields");
    if (names.length === 0) throw new RangeError("fields must name at least one field");
    return (names.length === 1 ? names : [...new Set(names)]).map((name) => {
      const field = this.fields.get(name);
      if (!field) throw new RangeError(this.describeUnknown(name));
      return field;
    });
  }

  /** What to tell somebody who named a field that does not exist. */
  describeUnknown(name: string): string {
    return `Unknown field ${JSON.stringify(name)}: the fields are ${[...this.fields.keys()].join(", ")}`;
  }
}

/** The terms of `field` that a query searches. */
export function inversionOf(field: Field, { asWritten }: { readonly asWritten: boolean }): Inversion {
  return asWritten ? field.written : field.analyzed;
}

function entriesOf(fields: Fields): [string, FieldOptions][] {
  if (Array.isArray(fields)) return fields.map((name) => [name, {}]);
  if (fields instanceof Map) return [...fields];
  checkType(kindOf(fields) === "an object", "fields", "an array of names or an object of options by name", fields);
  return Object.entries(fields);
}

function resolveField(name: string, options: FieldOptions, textAnalyzer: Analyzer): Required<FieldOptions> {
  const field = `field ${JSON.stringify(name)}`;
  checkOptions(options, `The options of ${field}`);
  // A `Field` may serve as options, and its `analyzed` is no slip.
  checkSpelling(options, ["type", "boost", "analyzer", "search", "positions", "analyzed"]);
  const { type = "text", boost = 1, search = true, positions = true } = options;
  if (!FIELD_TYPES.includes(type))
    throw new RangeError(`The type of ${field} must be text, keyword, number, date or boolean, not ${type}`);
  if (options.analyzer && type !== "text")
    throw new RangeError(`Only text fields take an analyzer, and ${field} is a ${type}`);
  const analyzer = {
    text: options.analyzer ?? textAnalyzer,
    keyword: keywordAnalyzer,
    number: numberAnalyzer,
    date: dateAnalyzer,
    boolean: booleanAnalyzer,
  }[type];
  checkType(
    typeof analyzer?.analyze === "function",
    `The analyzer of ${field}`,
    "an Analyzer, with an analyze method",
    analyzer,
  );
  return {
    type,
    boost: checkBoost(boost, `The boost of ${field}`),
    analyzer,
    search: checkFlag(search, `The option search of ${field}`) && type !== "date" && type !== "boolean",
    positions: checkFlag(positions, `The option positions of ${field}`),
  };
}

/** One token if the text is `true` or `false` in any case, else none. */
const booleanAnalyzer: Analyzer = {
  analyze: (text) => asOneToken(text, /^(true|false)$/i.exec(text)?.[0].toLowerCase()),
};

/** Returns `boost` if it is a finite number from 0 up, and throws otherwise. */
export function checkBoost(boost: number, name: string): number {
  return checkNumber(boost, name, boost >= 0 && Math.fround(boost) < Infinity, "a finite number from 0 up");
}
