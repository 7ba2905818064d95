import type { Bounds } from "@termata/automaton";
import { checkArray, checkBound, checkType } from "@termata/automaton/support";
import type { Field } from "@termata/index";
import type { Schema } from "@termata/index/internal";
import { quote } from "../queries/escape.js";
import type { Bound } from "../queries/values.js";
import { checkKeys, checkRange, isPlainObject, type ValueRange, valueField } from "./conditions.js";

/** What to count in a field: its commonest values, or some ranges. */
export interface FacetOptions {
  /** How many values. The default is 10. */
  readonly limit?: number;
  /** Count these in place of the values. They may overlap. */
  readonly ranges?: readonly ValueRange[];
}

/** The facets to count, by the name of their field. */
export type FacetsOptions = Readonly<Record<string, FacetOptions>>;

/** How many matching documents have a value. A date is ISO text. */
export interface ValueCount {
  readonly value: string | number | boolean;
  readonly count: number;
}

/** How many matching documents have a value in a range, beside its bounds as they were given. */
export interface RangeCount extends ValueRange {
  readonly count: number;
}

/** The counts that answer these `FacetOptions`. */
export type CountsFor<Options> = Options extends { readonly ranges: readonly unknown[] }
  ? RangeCount[]
  : "ranges" extends keyof Options
    ? ValueCount[] | RangeCount[]
    : ValueCount[];

/** `FacetOptions`, checked. */
export interface Facet {
  readonly field: Field;
  readonly limit: number;
  readonly ranges: readonly { readonly given: ValueRange; readonly bounds: Bounds<Bound> }[] | undefined;
}

/** Checks `facets` against the fields. */
export function facetsOf(facets: FacetsOptions, schema: Schema): Facet[] {
  checkType(isPlainObject(facets), "facets", "an object, such as { brand: {} }", facets);
  return Object.entries(facets).map(([name, options]) => {
    const field = valueField(schema, name, "count a facet of");
    const subject = `the facet of field ${quote(name)}`;
    checkKeys(options, ["limit", "ranges"], `The facet of field ${quote(name)}`);
    const { limit = 10, ranges } = options;
    if (ranges !== undefined) checkArray(ranges, `The ranges of ${subject}`);
    const check = (given: ValueRange): { given: ValueRange; bounds: Bounds<Bound> } => {
      checkType(isPlainObject(given), `A range of ${subject}`, "an object, such as { gte: 10 }", given);
      return { given, bounds: checkRange(given, field, `A range of ${subject}`) };
    };
    return { field, limit: checkBound(limit, `The limit of ${subject}`), ranges: ranges && Array.from(ranges, check) };
  });
}
