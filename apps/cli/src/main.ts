#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { automatonCommand } from "./commands/automaton.js";
import { indexCommand } from "./commands/index-files.js";
import { searchCommand } from "./commands/search.js";
import { termsCommand } from "./commands/terms.js";
import { tell, tellError, watchOutput } from "./output/terminal.js";

/** Set by the bundler. */
declare const VERSION: string;

const EXAMPLES = `
Examples:
  termata search 'recieve~1' notes/
  termata index notes/ --output notes.termata
  termata terms '/[dl]og?/' words.txt
  termata automaton 'wo*d' --format svg > word.svg

The exit status is 0 where something is found, 1 where nothing is, and 2 on an error.`;

const program = new Command("termata")
  .description("Fuzzy, wildcard and regexp search of your files")
  .version(VERSION)
  .addHelpText("after", EXAMPLES)
  .exitOverride()
  .configureOutput({ outputError: tellUsageError });
for (const command of [searchCommand(), indexCommand(), termsCommand(), automatonCommand()]) {
  program.addCommand(command.copyInheritedSettings(program));
}

watchOutput();
try {
  await program.parseAsync();
} catch (error) {
  // Commander has said its piece already.
  if (!(error instanceof CommanderError)) tellError(error, { withCaret: !process.argv.includes("--json") });
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}

function tellUsageError(message: string): void {
  const hint = /unknown option '-[^-]/.test(message) ? "; put -- before a query that starts with a minus" : "";
  tell(message.replace(/^error: /, "").trim() + hint);
}
