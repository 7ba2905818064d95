import { Command } from "commander";
import { toCount } from "../input/input-options.js";
import { runSearch, type SearchingFlags, withSearchingOptions } from "./searching.js";

const EXAMPLES = `
Examples:
  termata find 'peper mil' shop.csv                        typos and unfinished words
  termata find readFileSync docs/ --sections               the right section of a manual
  termata find mill shop.csv --filter 'price:<50' --sort price:desc
  termata find '' shop.xlsx --facet brand                  every row, counted by brand`;

/** `termata find`. */
export function findCommand(): Command {
  const command = new Command("find")
    .description("search files, folders, standard input or a saved index, as a search box would")
    .argument("<text>", "any words, with no syntax; '' for every document")
    .option("--typos <n>", "the most typos to forgive in a word", toCount);
  return withSearchingOptions(command).addHelpText("after", EXAMPLES).action(find);
}

function find(typed: string, paths: string[], flags: SearchingFlags & { readonly typos?: number }): Promise<void> {
  return runSearch(typed, paths, flags, (engine, text, options) =>
    engine.parseFind(text, { ...options, typos: flags.typos }),
  );
}
