import { Command } from "commander";
import { runSearch, type SearchingFlags, withSearchingOptions } from "./searching.js";

const EXAMPLES = `
Examples:
  termata search 'recieve~1' notes/                       one typo
  termata search 'title:gir* -price:[100 TO *]' shop.csv  a prefix and a range
  termata search 'date:>1/31/2024' sales.xlsx             dates as you write them
  termata search '/colou?r(ed)?/' docs.jsonl --json       a regexp`;

/** `termata search`. */
export function searchCommand(): Command {
  const command = new Command("search")
    .description("search files, folders, standard input or a saved index, with the query syntax")
    .argument("<query>", "in Lucene's query syntax")
    .option("--text", "no syntax: forgive typos and complete the last word");
  return withSearchingOptions(command).addHelpText("after", EXAMPLES).action(search);
}

function search(typed: string, paths: string[], flags: SearchingFlags & { readonly text?: boolean }): Promise<void> {
  return runSearch(
    typed,
    paths,
    flags,
    flags.text ? (engine, text, options) => engine.parseText(text, options) : undefined,
  );
}
