import { fieldMeant, ownFields, parseTyped, type ReadOptions, twinOf } from "@termata/readers";
import { type Query, type QueryOptions, QuerySyntaxError, type SearchEngine } from "@termata/search";
import { TypedTextError } from "../errors.js";

/** The name of the field that a flag means. Throws if there is none. */
export function fieldNamed({ fields }: SearchEngine<object>, name: string): string {
  const field = fieldMeant(fields, name);
  if (field) return field.name;
  const known = ownFields(fields).map((other) => other.name);
  throw new RangeError(`Unknown field "${name}": the fields are ${known.join(", ")}`);
}

/** The fields that `--field` names. For a date, that is its text. */
export function fieldsMeant(engine: SearchEngine<object>, names: readonly string[] | undefined): string[] | undefined {
  return names?.map((typed) => {
    const name = fieldNamed(engine, typed);
    return engine.fields.some((field) => field.name === twinOf(name) && field.search) ? twinOf(name) : name;
  });
}

/** Parses a query as people write it. A syntax error keeps the text, to be shown with a caret. */
export function parseQueryText(
  engine: SearchEngine<object>,
  typed: string,
  options?: QueryOptions,
  styles?: Pick<ReadOptions, "dateOrder" | "decimal">,
): Query {
  try {
    return parseTyped(engine, typed, options, styles);
  } catch (error) {
    throw error instanceof QuerySyntaxError ? new TypedTextError(error.reason, typed, error.position) : error;
  }
}
