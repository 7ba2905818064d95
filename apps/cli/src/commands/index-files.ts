import { stat } from "node:fs/promises";
import { Command } from "commander";
import { fileSource } from "../input/find-sources.js";
import { type InputFlags, withInputOptions } from "../input/input-options.js";
import { Inputs } from "../input/inputs.js";
import { savedKind } from "../input/saved.js";
import { formatCount, formatTime } from "../output/results.js";
import { print, printable } from "../output/terminal.js";
import { writeAtomically } from "../output/write-atomically.js";

interface IndexFlags extends InputFlags {
  readonly output: string;
  readonly accelerate?: boolean;
}

const DATA_FILE = /\.(csv|tsv|tab|jsonl?|ndjson|txt|md|markdown|log)$/i;

const EXAMPLES = `
Examples:
  termata index notes/ --output notes.termata
  termata index shop.csv --id sku --type sku=keyword --output shop.termata`;

/** `termata index`. */
export function indexCommand(): Command {
  const command = new Command("index")
    .description("index files once, to search them many times")
    .argument("[inputs...]", "what to index; - or nothing for standard input")
    .requiredOption("-o, --output <file>", "where to save the index")
    .option("--accelerate", "a larger index with faster fuzzy, suffix and infix search");
  return withInputOptions(command).addHelpText("after", EXAMPLES).action(index);
}

async function index(paths: string[], flags: IndexFlags): Promise<void> {
  const start = performance.now();
  const inputs = await Inputs.open(paths, flags);
  await refuseToOverwriteData(flags.output, inputs);
  const engine = await inputs.engine(flags);
  const bytes = engine.toBytes();
  await writeAtomically(flags.output, bytes);

  inputs.tellNotes();
  const size = bytes.length < 1e6 ? `${Math.ceil(bytes.length / 1e3)} kB` : `${(bytes.length / 1e6).toFixed(1)} MB`;
  const time = formatTime(performance.now() - start);
  print(printable(`Indexed ${formatCount(engine.size, "document")} into ${flags.output} (${size}) in ${time}`));
  print(printable(`Fields: ${engine.fields.map(({ name, type }) => `${name} (${type})`).join(", ")}`));
}

async function refuseToOverwriteData(output: string, { sources }: Inputs): Promise<void> {
  if (output === "-") throw new Error("An index cannot go to standard output: name a file with --output");
  const existing = await stat(output).catch(() => undefined);
  if (!existing || existing.size === 0) return;
  for (const { name, isStream } of sources) {
    const input = isStream ? undefined : await stat(name);
    if (input?.ino === existing.ino && input.dev === existing.dev)
      throw new Error(`${output}: this is one of the inputs; choose another --output`);
  }
  // `--output *.csv` is an easy slip.
  if (DATA_FILE.test(output) && existing.isFile() && !(await savedKind(fileSource(output, existing, false))))
    throw new Error(`${output}: this holds data, not an index; choose another --output, or remove it first`);
}
