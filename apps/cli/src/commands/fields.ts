import { type FieldUse, fieldMeant, ownFields, parseTyped, type ReadOptions, twinOf } from "@termata/readers";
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

/** A warning for a query that compares a field of text with numbers or dates. */
export function textRangeWarning({ fields }: SearchEngine<object>, uses: readonly FieldUse[]): string | undefined {
  for (const { name, kind } of uses) {
    const field = fieldMeant(fields, name);
    // Dates in a keyword are ISO as a rule, and then in order letter by letter.
    const isText = field?.type === "text" || (field?.type === "keyword" && kind === "numbers");
    if (!isText || (kind !== "numbers" && kind !== "dates")) continue;
    const flag = `--type ${field.name}=${kind === "dates" ? "date" : "number"}`;
    return `"${field.name}" holds text, so its range goes letter by letter; for ${kind}, pass ${flag}`;
  }
  return undefined;
}
