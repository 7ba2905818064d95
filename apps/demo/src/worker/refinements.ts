import { ownName } from "@termata/readers";
import {
  type Filter,
  MatchAllQuery,
  type Query,
  type QueryOptions,
  type SearchEngine,
  type ValueCount,
} from "@termata/search";

/** A field that hits can be counted or sorted by. */
export interface Column {
  readonly field: string;
  readonly label: string;
  readonly isFacet: boolean;
}

/** The values that are ticked, by field. */
export type Chosen = Readonly<Record<string, readonly ValueCount["value"][]>>;

/** The values of a field among the hits. */
export interface Facet extends Column {
  readonly counts: readonly ValueCount[];
}

/** A field with more values than this is something to search, not to tick. */
const MAX_VALUES = 12;
const MAX_FACETS = 5;

/** The fields with whole values. The first few whose values are few and repeated are facets. */
export function columnsOf(engine: SearchEngine): Column[] {
  const fields = engine.fields.filter(({ type }) => type !== "text");
  const asked = Object.fromEntries(fields.map(({ name }) => [name, { limit: MAX_VALUES + 1 }]));
  const { facets } = engine.search(new MatchAllQuery(), { limit: 0, facets: asked });
  const countable = fields
    .filter(({ name, type }) => {
      const counts = facets[name];
      // Two prices can be equal by chance, but a year or a rating repeats throughout.
      const repeats = type === "number" ? engine.size >= 3 * counts.length : counts[0]?.count > 1;
      return type !== "date" && counts.length > 1 && counts.length <= MAX_VALUES && repeats;
    })
    .slice(0, MAX_FACETS);
  // A date is sorted by its time, and not also by its text.
  const isDateText = (name: string): boolean =>
    fields.some((other) => other.name !== name && other.name === ownName(name));
  return fields
    .filter(({ name }) => !isDateText(name))
    .map((field) => ({ field: field.name, label: ownName(field.name), isFacet: countable.includes(field) }));
}

/** What `chosen` lets through, without what it says of the field `except`. */
export function filterOf(chosen: Chosen, except?: string): Filter {
  return Object.fromEntries(Object.entries(chosen).filter(([field, values]) => field !== except && values.length > 0));
}

/** Counts each facet as if none of its own values were ticked, so that the others stay on offer. */
export function countFacets(
  engine: SearchEngine,
  query: Query,
  columns: readonly Column[],
  chosen: Chosen,
  options: QueryOptions,
): Facet[] {
  return columns
    .filter(({ isFacet }) => isFacet)
    .map((column) => {
      const { field } = column;
      const facets = { [field]: { limit: MAX_VALUES } };
      const counts = engine.search(query, { ...options, limit: 0, filter: filterOf(chosen, field), facets }).facets[
        field
      ];
      // A ticked value must stay in sight to be unticked.
      const ticked = Object.hasOwn(chosen, field) ? chosen[field] : [];
      const unmatched = ticked.filter((value) => !counts.some((counted) => counted.value === value));
      return { ...column, counts: [...counts, ...unmatched.map((value) => ({ value, count: 0 }))] };
    });
}
