import { sameName } from "@termata/readers";
import { escapeQuery } from "@termata/search";
import { didYouMean } from "@termata/search/internal";
import { Command, Option } from "commander";
import { collect, type InputFlags, toCount, withInputOptions } from "../input/input-options.js";
import { Inputs } from "../input/inputs.js";
import { printResult } from "../output/results.js";
import { printJson, tell } from "../output/terminal.js";
import { anchorHint } from "../patterns.js";
import { fieldsMeant, parseTyped, textRangeWarning } from "./fields.js";

interface SearchFlags extends InputFlags {
  readonly field?: string[];
  readonly limit: number;
  readonly operator: "AND" | "OR";
  readonly text?: boolean;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  termata search 'recieve~1' notes/                      one typo
  termata search 'title:gir* -price:[100 TO *]' shop.csv  a prefix and a range
  termata search '/colou?r(ed)?/' docs.jsonl --json       a regexp
  termata search --text 'quick brwn fo' notes.termata     as a search box would`;

/** `termata search`. */
export function searchCommand(): Command {
  const command = new Command("search")
    .description("search files, folders, standard input or a saved index")
    .argument("<query>", "in Lucene's query syntax")
    .argument("[inputs...]", "what to search; - or nothing for standard input")
    .option("--field <name>", "where to look for words that name no field (repeatable)", collect)
    .option("--limit <n>", "how many hits to show", toCount, 10)
    .addOption(new Option("--operator <operator>", "what joins words").choices(["OR", "AND"]).default("OR"))
    .option("--text", "no syntax: forgive typos and complete the last word")
    .option("--json", "print the result as JSON");
  return withInputOptions(command).addHelpText("after", EXAMPLES).action(search);
}

async function search(typed: string, paths: string[], flags: SearchFlags): Promise<void> {
  const inputs = await Inputs.open(paths, flags);
  // Ids are indexed only for a query that names them, and words that name no field do not look there.
  const searchesId = (!flags.text && /(?<![\w.])id:/i.test(typed)) || flags.field?.some((name) => sameName(name, "id"));
  const engine = await inputs.engine({ searchesId });
  const others = engine.fields.map(({ name }) => name).filter((name) => !sameName(name, "id"));
  const fields = fieldsMeant(engine, flags.field) ?? (searchesId && others.length > 0 ? others : undefined);
  // A word is a clause in each field, and a wide table should not leave room for fewer words.
  const maxClauses = flags.raise?.maxClauses ?? 1024 * engine.fields.length;
  const options = { fields, operator: flags.operator, maxClauses };
  const start = performance.now();
  const query = flags.text ? engine.parseText(typed, options) : parseTyped(engine, typed, options);
  const result = engine.search(query, { maxClauses, limit: flags.limit, highlight: true });
  const ms = performance.now() - start;

  process.exitCode = result.total > 0 ? 0 : 1;
  inputs.tellNotes();
  const warning = textRangeWarning(query);
  if (warning) tell(warning);
  if (flags.json) printJson(result);
  else printResult(result, engine.fields, ms);
  if (result.total > 0) return;
  const respelled = didYouMean(engine, typed, options);
  if (respelled) tell(`did you mean: ${respelled}`);
  const hint = flags.text ? undefined : anchorHint(typed);
  if (hint) tell(hint);
  if (engine.get(typed) ?? (/^\d{1,15}$/.test(typed) && engine.get(Number(typed))))
    tell(`hint: that is an id; search for id:${escapeQuery(typed)}`);
}
