// What `search` and `find` share: they differ only in how they read their text.
import {
  comparisonWarnings,
  didYouMean,
  type FieldUse,
  headerNotes,
  sameName,
  usesOf,
  wholeField,
} from "@termata/readers";
import {
  BooleanQuery,
  escapeQuery,
  type Query,
  type QueryOptions,
  type SearchEngine,
  type SortKey,
} from "@termata/search";
import { type Command, Option } from "commander";
import { collect, type InputFlags, toCount, withInputOptions } from "../input/input-options.js";
import { Inputs } from "../input/inputs.js";
import { printResult, printResultJson } from "../output/results.js";
import { tell } from "../output/terminal.js";
import { anchorHint } from "../patterns.js";
import { fieldNamed, fieldsMeant, parseQueryText } from "./fields.js";

/** The flags of both commands. */
export interface SearchingFlags extends InputFlags {
  readonly field?: string[];
  readonly limit: number;
  readonly operator: "AND" | "OR";
  readonly filter?: string[];
  readonly sort?: SortKey[];
  readonly facet?: string[];
  readonly json?: boolean;
}

/** Makes a query of text that has no syntax. */
export type PlainReader = (engine: SearchEngine, text: string, options: QueryOptions) => Query;

/** Adds the inputs, and the flags of `SearchingFlags`. */
export function withSearchingOptions(command: Command): Command {
  command
    .argument("[inputs...]", "what to search; - or nothing for standard input")
    .option("--field <name>", "where to look for words that name no field (repeatable)", collect)
    .option("--limit <n>", "how many hits to show", toCount, 10)
    .addOption(new Option("--operator <operator>", "what joins words").choices(["OR", "AND"]).default("OR"))
    .option("--filter <query>", "only documents that match this too, in the query syntax (repeatable)", collect)
    .option("--sort <field[:desc]>", "order the hits by a field (repeatable)", addSortKey)
    .option("--facet <field>", "count the commonest values of a field among all hits (repeatable)", collect)
    .option("--json", "print the result as JSON");
  return withInputOptions(command);
}

function addSortKey(text: string, earlier: SortKey[] = []): SortKey[] {
  const [, field = text, order = "asc"] = /^(.+):(asc|desc)$/is.exec(text) ?? [];
  return [...earlier, { field, order: order.toLowerCase() === "desc" ? "desc" : "asc" }];
}

/** Searches `paths` and prints the result. `typed` is in the query syntax, unless there is `readPlain`. */
export async function runSearch(
  typed: string,
  paths: string[],
  flags: SearchingFlags,
  readPlain?: PlainReader,
): Promise<void> {
  const inputs = await Inputs.open(paths, flags);
  const inSyntax = [...(readPlain ? [] : [typed]), ...(flags.filter ?? [])];
  const engine = await inputs.engine(needsOf(inSyntax, flags));
  const options = queryOptionsOf(engine, flags);
  const sortedBy = flags.sort?.map(({ field }) => fieldNamed(engine, field));

  const start = performance.now();
  const query = readPlain?.(engine, typed, options) ?? parseQueryText(engine, typed, options, flags);
  const filters = flags.filter?.map((text) => parseQueryText(engine, text, options, flags));
  const filter = filters && new BooleanQuery({ filter: filters });
  const whole = (name: string): string => wholeField(engine.fields, fieldNamed(engine, name));
  const result = engine.search(query, {
    maxClauses: options.maxClauses,
    limit: flags.limit,
    highlight: true,
    filter,
    sort: flags.sort?.map(({ field, order }) => ({ field: whole(field), order })),
    facets: Object.fromEntries((flags.facet ?? []).map((name) => [whole(name), {}])),
  });
  const ms = performance.now() - start;

  process.exitCode = result.total > 0 ? 0 : 1;
  for (const note of headerNotes(inputs.tables, engine.fields, query)) inputs.notes.add(note);
  inputs.notes.tell();
  for (const warning of new Set(inSyntax.flatMap((text) => comparisonWarnings(text, engine.fields)))) tell(warning);
  if (flags.json) printResultJson(result, engine.fields);
  else await printResult(result, engine.fields, ms, sortedBy);
  if (result.total > 0) return;

  const respelled = didYouMean(engine, typed, { fields: options.fields, filter });
  if (respelled) tell(`did you mean: ${respelled}`);
  const hint = readPlain ? undefined : anchorHint(typed);
  if (hint) tell(hint);
  if (engine.get(typed) ?? (/^\d{1,15}$/.test(typed) && engine.get(Number(typed))))
    tell(`hint: that is an id; search for id:${escapeQuery(typed)}`);
}

function needsOf(queries: readonly string[], flags: SearchingFlags): { uses: FieldUse[]; searchesId: boolean } {
  const { field = [], sort = [], facet = [] } = flags;
  const whole: FieldUse[] = [
    ...sort.map(({ field: name }) => ({ name, kind: "sort" as const })),
    ...facet.map((name) => ({ name, kind: "facet" as const })),
  ];
  // Ids are indexed only for a search that names them.
  const searchesId =
    queries.some((text) => /(?<![\w.])id:/i.test(text)) ||
    [...field, ...whole.map(({ name }) => name)].some((name) => sameName(name, "id"));
  return { uses: [...queries.flatMap(usesOf), ...whole], searchesId };
}

function queryOptionsOf(engine: SearchEngine, { field, operator, raise }: SearchingFlags): QueryOptions {
  // Words that name no field do not look at ids, where there is anything else.
  const others = engine.fields.filter(({ name, search }) => search && !sameName(name, "id")).map(({ name }) => name);
  // A word is a clause in each field, and a wide table should not leave room for fewer words.
  const maxClauses = raise?.maxClauses ?? 1024 * engine.fields.length;
  return { fields: fieldsMeant(engine, field) ?? (others.length > 0 ? others : undefined), operator, maxClauses };
}
