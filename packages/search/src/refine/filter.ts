import { checkType } from "@termata/automaton/support";
import type { Schema } from "@termata/index/internal";
import { TermInSetQuery } from "../multi-term/term-in-set-query.js";
import { TermRangeQuery } from "../multi-term/term-range-query.js";
import { BooleanQuery } from "../queries/boolean-query.js";
import { quote } from "../queries/escape.js";
import { MatchAllQuery } from "../queries/match-all-query.js";
import { Query } from "../queries/query.js";
import type { Bound, Value } from "../queries/values.js";
import { checkRange, checkValue, isPlainObject, type ValueRange, valueField } from "./conditions.js";

/** A value, a range of values, or `null` for a missing field. */
type Condition = Value | ValueRange | null;

/** A `Query`, or conditions by field, which must all hold. An array means any of its conditions. */
export type Filter = Query | { readonly [field: string]: Condition | readonly Condition[] };

/**
 * The query for the documents that `filter` lets through. Whatever is unclear is an error, so that no slip widens it.
 */
export function filterQuery(filter: Filter, schema: Schema): Query {
  if (filter instanceof Query) return filter;
  checkType(isPlainObject(filter), "filter", "a plain object or a Query", filter);
  const all = Object.entries(filter).map(([name, given]) =>
    anyOf(Array.isArray(given) ? given : [given], name, schema),
  );
  if (all.length === 0) return new MatchAllQuery();
  return all.length === 1 ? all[0] : new BooleanQuery({ filter: all });
}

function anyOf(conditions: readonly unknown[], name: string, schema: Schema): Query {
  const subject = `The filter on field ${quote(name)}`;
  const values: Bound[] = [];
  const should: Query[] = [];
  schema.select([name]);
  for (const condition of conditions) {
    if (condition === undefined)
      throw new TypeError(`${subject} is undefined. Leave it out to allow any value, or use null for a missing one`);
    if (condition === null) {
      should.push(new BooleanQuery({ filter: [new MatchAllQuery()], mustNot: [new TermRangeQuery(name)] }));
      continue;
    }
    const field = valueField(schema, name, "filter on");
    if (isPlainObject(condition)) should.push(new TermRangeQuery(name, checkRange(condition, field, subject)));
    else values.push(checkValue(condition, field, subject));
  }
  if (values.length > 0) should.push(new TermInSetQuery(name, values));
  return should.length === 1 ? should[0] : new BooleanQuery({ should });
}
