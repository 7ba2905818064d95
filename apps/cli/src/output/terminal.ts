import { TypedTextError } from "../errors.js";

/** What a terminal would obey instead of showing: controls, line separators, and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

function hexEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** `text` on one line, with nothing in it that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r][\t\n\r ]*/g, " ").replace(UNSAFE, hexEscape);
}

/** The columns that printable `text` takes. */
export async function widthOf(text: string): Promise<number> {
  return /^[ -~]*$/.test(text) ? text.length : (await import("string-width")).default(text);
}

/** Prints JSON with the same care. */
export function printJson(value: unknown): void {
  print(JSON.stringify(value).replace(UNSAFE, hexEscape));
}

/** Prints a line on standard output. */
export function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

/** Prints one line for the user on standard error. Where it names an option to raise, it names the flag instead. */
export function tell(message: string): void {
  process.stderr.write(`termata: ${printable(message.replace(/raise the (\w+) option/, "pass --raise $1=N"))}\n`);
}

/** How to set text apart on standard output. */
interface Styles {
  match(text: string): string;
  strong(text: string): string;
  faint(text: string): string;
}

/** Colour on a terminal, brackets on one under `NO_COLOR`, and plain text in a pipe. */
export function outputStyles(): Styles {
  const { isTTY } = process.stdout;
  const plain = (text: string): string => text;
  if (!isTTY) return { match: plain, strong: plain, faint: plain };
  if (process.env.NO_COLOR || process.env.TERM === "dumb")
    return { match: (text) => `[${text}]`, strong: plain, faint: plain };
  const styled =
    (codes: string) =>
    (text: string): string =>
      `\x1b[${codes}m${text}\x1b[0m`;
  return { match: styled("1;33"), strong: styled("1"), faint: styled("2") };
}

/** Prints an error as one line. A syntax error is also shown with a caret, where a person is to read it. */
export async function tellError(error: unknown, { withCaret }: { readonly withCaret: boolean }): Promise<void> {
  const message = error instanceof Error ? error.message : String(error);
  tell(message);
  if (!withCaret || !(error instanceof TypedTextError)) return;
  const { text, position } = error;
  const before = printable((position > 60 ? "…" : "") + text.slice(Math.max(position - 60, 0), position));
  process.stderr.write(
    `  ${before}${printable(text.slice(position, position + 16))}\n  ${" ".repeat(await widthOf(before))}^\n`,
  );
}

/** Ends quietly when whoever reads the output has had enough, and with an error when it cannot be written. */
export function watchOutput(): void {
  process.stderr.on("error", () => process.exit());
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit();
    tell(`cannot write the output: ${error.message}`);
    process.exit(2);
  });
}
