import { didYouMean, leavesOf, withAllTerms } from "@termata/readers";
import type { MultiTermQuery, SearchEngine } from "@termata/search";
import { TermDictionary } from "@termata/terms";
import { Command } from "commander";
import { collect, type InputFlags, withInputOptions } from "../input/input-options.js";
import { Inputs } from "../input/inputs.js";
import { print, printable, printJson, tell } from "../output/terminal.js";
import { anchorHint, NO_FIELD, parsePattern } from "../patterns.js";
import { fieldsMeant } from "./fields.js";

interface TermsFlags extends InputFlags {
  readonly field?: string[];
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  termata terms 'recieve~1' words.txt
  termata terms 'wo*d' notes.termata --json
  termata terms '/[dl]og?/' words.txt`;

/** `termata terms`. */
export function termsCommand(): Command {
  const command = new Command("terms")
    .description("list the terms that match a pattern")
    .argument("<pattern>", "word~1, wo*d or /regexp/")
    .argument("[inputs...]", "a word list with one term a line, a saved index, or anything that search reads")
    .option("--field <name>", "in an index, only this field (repeatable)", collect)
    .option("--json", "print a JSON array");
  return withInputOptions(command).addHelpText("after", EXAMPLES).action(listTerms);
}

async function listTerms(typed: string, paths: string[], flags: TermsFlags): Promise<void> {
  const pattern = parsePattern(typed, flags.raise);
  const inputs = await Inputs.open(paths, flags);
  const source = (await inputs.wordList()) ?? (await inputs.engine());
  const terms =
    source instanceof TermDictionary ? pattern.termsEnum(source).toArray() : termsOfIndex(pattern, source, flags);

  process.exitCode = terms.length > 0 ? 0 : 1;
  inputs.notes.tell();
  if (flags.json) printJson(terms);
  else if (terms.length > 0) print(terms.map(printable).join("\n"));
  if (terms.length > 0) return;
  const hint =
    anchorHint(typed) ??
    (/^[^/].*[[(|+]|^[[(]/.test(typed) ? "hint: a regexp goes between slashes, as in /[dl]og?/" : undefined);
  const respelled = /^[\p{L}\p{M}]+$/u.test(typed) ? nearestTo(typed, source) : undefined;
  if (respelled) tell(`did you mean: ${respelled}`);
  if (hint) tell(hint);
}

function termsOfIndex(pattern: MultiTermQuery, engine: SearchEngine, { field }: TermsFlags): string[] {
  // Going through the query syntax lower-cases and folds the pattern as each field does.
  const query = engine.parse(pattern.toString(NO_FIELD), { fields: fieldsMeant(engine, field) });
  const terms = leavesOf(query).flatMap((leaf) => engine.expand(withAllTerms(leaf)));
  return [...TermDictionary.from(terms.map(({ term }) => term))];
}

function nearestTo(word: string, source: TermDictionary | SearchEngine): string | undefined {
  if (!(source instanceof TermDictionary)) return didYouMean(source, word);
  return source.fuzzy(word).sort((a, b) => a.edits - b.edits)[0]?.term;
}
