import { type BuildOptions, DATE_ORDERS, FORMATS } from "@termata/readers";
import { type Command, InvalidArgumentError, Option } from "commander";
import { betterDecoder } from "./decoders.js";
import type { WalkFlags } from "./find-sources.js";

const LIMITS = [
  "maxLength",
  "maxDepth",
  "maxStates",
  "maxTransitions",
  "maxSteps",
  "workLimit",
  "maxClauses",
  "maxTermLength",
  "maxUnpackedBytes",
] as const;
const TYPES = ["text", "keyword", "number", "date", "boolean"] as const;

/** The limits that `--raise` sets. */
export type Limits = Partial<Record<(typeof LIMITS)[number], number>>;

/** The flags that say how to read the input. */
export interface InputFlags
  extends WalkFlags,
    Pick<BuildOptions, "format" | "encoding" | "delimiter" | "decimal" | "dateOrder" | "header" | "id" | "sections"> {
  readonly only?: string[];
  readonly type?: BuildOptions["types"];
  readonly raise?: Limits;
}

/** Collects a flag that may be given more than once. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Reads a whole number from 0 up. */
export function toCount(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

/** `--raise`. */
export function raiseOption(): Option {
  return new Option("--raise <limit=n>", "raise a limit that an error names").argParser(
    (text, earlier: Limits = {}) => {
      const [name, value = ""] = text.split("=");
      if (!LIMITS.some((limit) => limit === name))
        throw new InvalidArgumentError(`The limits are ${LIMITS.join(", ")}.`);
      return { ...earlier, [name]: toCount(value) };
    },
  );
}

/** Adds the flags of `InputFlags`. */
export function withInputOptions(command: Command): Command {
  return command
    .optionsGroup("Reading files (each is guessed unless given):")
    .addOption(new Option("--format <format>", "how to read them").choices(FORMATS))
    .option("--encoding <name>", "such as windows-1250, shift_jis or cp850")
    .option("--delimiter <char>", "what separates a table's cells; tab for a tab", toDelimiter)
    .addOption(new Option("--decimal <mark>", "the decimal mark in a table's numbers").choices([".", ","]))
    .addOption(new Option("--date-order <order>", "of day, month and year in 3/5/2024").choices(DATE_ORDERS))
    .option("--header", "a table's first row names its columns")
    .option("--no-header", "a table's first row is data")
    .option("--id <column>", "the column that identifies a row")
    .option("--only <field>", "index only this field (repeatable)", collect)
    .option("--type <field=type>", `a field's type: ${TYPES.join(", ")} (repeatable)`, addType)
    .option("--sections", "make a document of each heading of HTML and Markdown, with its url")
    .optionsGroup("In folders:")
    .option("--hidden", "read files whose names begin with a dot")
    .option("--no-ignore", "read what .gitignore and .ignore name, and node_modules")
    .option("--all", "both of these")
    .optionsGroup("Options:")
    .addOption(raiseOption());
}

/** The flags as the readers take them. */
export function toReadOptions({ type, ...flags }: InputFlags): BuildOptions {
  const { format, encoding, delimiter, decimal, dateOrder, header, id, only, sections } = flags;
  return { format, encoding, delimiter, decimal, dateOrder, header, id, only, sections, types: type, betterDecoder };
}

function toDelimiter(text: string): string {
  if (text === "tab" || text === "\\t") return "\t";
  if (text.length === 1 && !/["\n\r]/.test(text)) return text;
  throw new InvalidArgumentError("It must be one character, or tab.");
}

function addType(text: string, earlier: BuildOptions["types"]): BuildOptions["types"] {
  const cut = text.lastIndexOf("=");
  const type = TYPES.find((known) => known === text.slice(cut + 1));
  if (cut < 1 || !type) throw new InvalidArgumentError("Write it as in price=number or sku=keyword.");
  return new Map(earlier).set(text.slice(0, cut), type);
}
