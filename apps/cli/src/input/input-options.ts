import { type BuildOptions, type Decoder, FORMATS } from "@termata/readers";
import type { EngineOptions } from "@termata/search";
import { type Command, InvalidArgumentError, Option } from "commander";
import iconv from "iconv-lite";

const LIMITS = [
  "maxLength",
  "maxDepth",
  "maxStates",
  "maxTransitions",
  "workLimit",
  "maxClauses",
  "maxTermLength",
] as const;
const TYPES = ["text", "keyword", "number"] as const;

/** The limits that `--raise` sets. */
export type Limits = Pick<EngineOptions, (typeof LIMITS)[number]>;

/** The flags that say how to read the input. */
export interface InputFlags
  extends Pick<BuildOptions, "format" | "encoding" | "delimiter" | "decimal" | "header" | "id"> {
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
    .option("--header", "a table's first row names its columns")
    .option("--no-header", "a table's first row is data")
    .option("--id <column>", "the column that identifies a row")
    .option("--only <field>", "index only this field (repeatable)", collect)
    .option("--type <field=type>", `a field's type: ${TYPES.join(", ")} (repeatable)`, addType)
    .optionsGroup("Options:")
    .addOption(raiseOption());
}

/** The flags as the readers take them. */
export function toReadOptions({ type, ...flags }: InputFlags, onNote: (note: string) => void): BuildOptions {
  const { format, encoding, delimiter, decimal, header, id, only } = flags;
  return { format, encoding, delimiter, decimal, header, id, only, types: type, otherDecoder, onNote };
}

function otherDecoder(encoding: string): Decoder | undefined {
  if (!iconv.encodingExists(encoding)) return undefined;
  const decoder = iconv.getDecoder(encoding);
  return (bytes) => (bytes ? decoder.write(Buffer.from(bytes)) : (decoder.end() ?? ""));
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
