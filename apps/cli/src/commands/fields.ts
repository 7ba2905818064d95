import { sameName } from "@termata/readers";
import {
  BooleanQuery,
  BoostQuery,
  escapeQuery,
  type Query,
  type QueryOptions,
  QuerySyntaxError,
  type SearchEngine,
  TermRangeQuery,
} from "@termata/search";
import { TypedTextError } from "../errors.js";

/** The field that `name` means, though its case or spacing may differ. */
function fieldMeant(engine: SearchEngine<object>, name: string): string | undefined {
  const names = engine.fields.map((field) => field.name);
  return names.includes(name) ? name : names.find((known) => sameName(known, name));
}

/** The fields that `--field` names. One that is unknown stays, for the engine to refuse. */
export function fieldsMeant(engine: SearchEngine<object>, names: readonly string[] | undefined): string[] | undefined {
  return names?.map((name) => fieldMeant(engine, name) ?? name);
}

/** Parses a query in which field names are as loose as they are in headers. */
export function parseTyped(engine: SearchEngine<object>, typed: string, options: QueryOptions): Query {
  for (let text = typed; ; ) {
    try {
      return engine.parse(text, options);
    } catch (error) {
      if (!(error instanceof QuerySyntaxError)) throw error;
      const { position, reason } = error;
      const [name = ""] = /^(?:[^\s\\:]|\\.)+(?=\s*:)/s.exec(text.slice(position)) ?? [];
      const meant = reason.startsWith("Unknown field") ? fieldMeant(engine, name.replace(/\\(.)/gs, "$1")) : undefined;
      if (meant === undefined || escapeQuery(meant) === name) throw new TypedTextError(reason, text, position);
      text = text.slice(0, position) + escapeQuery(meant) + text.slice(position + name.length);
    }
  }
}

/** A warning for a query that gives numbers as the bounds of a field which does not hold numbers. */
export function textRangeWarning(query: Query): string | undefined {
  const isNumeral = (bound: unknown): boolean => typeof bound === "string" && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(bound);
  const pending = [query];
  for (const part of pending) {
    if (part instanceof BoostQuery) pending.push(part.query);
    if (part instanceof BooleanQuery) pending.push(...part.must, ...part.should, ...part.mustNot);
    if (!(part instanceof TermRangeQuery && [part.gte, part.gt, part.lte, part.lt].some(isNumeral))) continue;
    return `"${part.field}" holds text, so its range goes letter by letter; for numbers, pass --type ${part.field}=number`;
  }
  return undefined;
}
