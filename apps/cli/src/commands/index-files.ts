import { fstatSync } from "node:fs";
import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { ownFields } from "@termata/readers";
import { Command } from "commander";
import { fileSource, identityOf } from "../input/find-sources.js";
import { collect, type InputFlags, withInputOptions } from "../input/input-options.js";
import { Inputs } from "../input/inputs.js";
import { savedKind } from "../input/saved.js";
import { formatCount, formatTime } from "../output/format.js";
import { print, printable } from "../output/terminal.js";
import { writeAtomically } from "../output/write-atomically.js";

interface IndexFlags extends InputFlags {
  readonly output: string;
  readonly accelerate?: boolean;
  readonly compress?: boolean;
  readonly store?: string[];
}

const DATA_FILE = /\.(csv|tsv|tab|jsonl?|ndjson|txt|md|markdown|log|html?|xls[xm]?|gz)$/i;

const EXAMPLES = `
Examples:
  termata index notes/ --output notes.termata
  termata index shop.csv --id sku --type sku=keyword --output shop.termata
  termata index site/ --sections --compress --store title --store url --output search.termata`;

/** `termata index`. */
export function indexCommand(): Command {
  const command = new Command("index")
    .description("index files once, to search them many times")
    .argument("[inputs...]", "what to index; - or nothing for standard input")
    .requiredOption("-o, --output <file>", "where to save the index")
    .option("--accelerate", "a larger index with faster fuzzy, suffix and infix search")
    .option("--compress", "a smaller file, for a download")
    .option("--store <path>", "keep only this field of each document, and its id (repeatable)", collect);
  return withInputOptions(command).addHelpText("after", EXAMPLES).action(index);
}

async function index(paths: string[], flags: IndexFlags): Promise<void> {
  const start = performance.now();
  const inputs = await Inputs.open(paths, flags);
  await refuseToOverwriteData(flags.output, inputs);
  const engine = await inputs.engine(flags);
  const bytes = engine.toBytes({ compress: flags.compress });
  await writeAtomically(flags.output, bytes);

  inputs.notes.tell();
  const size = bytes.length < 1e6 ? `${Math.ceil(bytes.length / 1e3)} kB` : `${(bytes.length / 1e6).toFixed(1)} MB`;
  const time = formatTime(performance.now() - start);
  print(printable(`Indexed ${formatCount(engine.size, "document")} into ${flags.output} (${size}) in ${time}`));
  print(
    printable(
      `Fields: ${ownFields(engine.fields)
        .map(({ name, type }) => `${name} (${type})`)
        .join(", ")}`,
    ),
  );
}

async function refuseToOverwriteData(output: string, { sources }: Inputs): Promise<void> {
  if (output === "-") throw new Error("An index cannot go to standard output: name a file with --output");
  const existing = await stat(output, { bigint: true }).catch(() => undefined);
  if (!existing || existing.size === 0n) return;
  for (const { name, isStream } of sources) {
    // The shell may have opened the file, as in `termata index -o data < data`.
    const input = isStream ? fstatSync(process.stdin.fd, { bigint: true }) : await stat(name, { bigint: true });
    const isSame = identityOf(existing)
      ? identityOf(input) === identityOf(existing)
      : resolve(name) === resolve(output);
    if (isSame) throw new Error(`${output}: this is one of the inputs; choose another --output`);
  }
  // `--output *.csv` is an easy slip.
  if (DATA_FILE.test(output) && existing.isFile() && !(await savedKind(fileSource(output, existing))))
    throw new Error(`${output}: this holds data, not an index; choose another --output, or remove it first`);
}
