import { Command, CommanderError } from "commander";
import { shieldMinuses } from "./arguments.js";
import { automatonCommand } from "./commands/automaton.js";
import { findCommand } from "./commands/find.js";
import { indexCommand } from "./commands/index-files.js";
import { searchCommand } from "./commands/search.js";
import { termsCommand } from "./commands/terms.js";
import { tell, tellError } from "./output/terminal.js";

const EXAMPLES = `
Examples:
  termata find 'peper mil' shop.csv
  termata search 'recieve~1' notes/
  termata index notes/ --output notes.termata
  termata terms '/[dl]og?/' words.txt
  termata automaton 'wo*d' --format svg > word.svg

The exit status is 0 where something is found, 1 where nothing is, and 2 on an error.`;

/** Runs the command that `args` ask for, and sets the exit status. */
export async function runProgram(args: readonly string[], version: string): Promise<void> {
  const program = new Command("termata")
    .description("Fuzzy, wildcard and regexp search of your files")
    .version(version)
    .addHelpText("after", EXAMPLES)
    .exitOverride()
    .configureOutput({ outputError: tellUsageError });
  for (const command of [findCommand(), searchCommand(), indexCommand(), termsCommand(), automatonCommand()]) {
    program.addCommand(command.copyInheritedSettings(program));
  }
  try {
    await program.parseAsync(shieldMinuses(args, program), { from: "user" });
  } catch (error) {
    // Commander has said its piece already.
    if (!(error instanceof CommanderError)) await tellError(error, { withCaret: !args.includes("--json") });
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
  }
}

function tellUsageError(message: string): void {
  const hint = /unknown option '-[^-]/.test(message) ? "; put -- before a query that starts with a minus" : "";
  tell(message.replace(/^error: /, "").trim() + hint);
}
