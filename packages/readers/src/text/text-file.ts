import { ReadError } from "../read-error.js";
import type { ReadOptions } from "../read-options.js";
import type { Source } from "../source.js";
import { decoderFor } from "./encoding.js";

/** Well within the longest string that an engine allows. */
const LONGEST_TEXT = 400_000_000;

const ESCAPE = "\x1b";
/** Colours and cursor moves, links and window titles, and the choice of a character set that ends a colour. */
const TERMINAL_CODE = new RegExp(
  String.raw`${ESCAPE}(?:\[[0-?]*[ -/]*[@-~]|\][^\x07${ESCAPE}\n]*(?:\x07|${ESCAPE}\\)|\(B)`,
  "g",
);

/** A log as a terminal would show it. */
function withoutStyles(text: string): string {
  return text.includes(ESCAPE) ? text.replace(TERMINAL_CODE, "") : text;
}

/** A file as text: with no byte-order mark or colour codes, and with `\n` for every kind of line end. */
export class TextFile {
  readonly name: string;
  readonly #source: Source;
  readonly #encoding: string;
  readonly #options: ReadOptions;

  constructor(source: Source, encoding: string, options: ReadOptions) {
    this.name = source.name;
    this.#source = source;
    this.#encoding = encoding;
    this.#options = options;
  }

  /** The text, in pieces that each end where a line does. */
  async *pieces(): AsyncGenerator<string> {
    const decode = await decoderFor(this.#encoding, this.#options);
    // Files that were joined end to end have a mark at each joint, and DOS ends a file with Ctrl-Z.
    const tidy = (text: string): string => withoutStyles(text.replace(/\r\n?/g, "\n").replace(/^\ufeff+/gm, ""));
    let rest = "";
    for await (const chunk of this.#source.open()) {
      const text = decode(chunk);
      // A final \r waits, in case \n follows it.
      const cut = Math.max(text.lastIndexOf("\n"), text.length > 1 ? text.lastIndexOf("\r", text.length - 2) : -1) + 1;
      if (cut > 0) yield tidy(rest + text.slice(0, cut));
      rest = cut > 0 ? text.slice(cut) : rest + text;
      if (rest.length > LONGEST_TEXT) throw new ReadError(this.name, undefined, "a line is too long to read; split it");
    }
    rest += decode();
    if (rest.endsWith("\x1a")) rest = rest.slice(0, -1);
    if (rest !== "") yield tidy(rest);
  }

  /** The lines that are not blank, trimmed and numbered from 1, a batch at a time. */
  async *lines(): AsyncGenerator<{ line: number; text: string }[]> {
    let first = 1;
    for await (const piece of this.pieces()) {
      const texts = piece.split("\n");
      yield texts.map((text, i) => ({ line: first + i, text: text.trim() })).filter(({ text }) => text !== "");
      first += texts.length - 1;
    }
  }

  /** Whole lines from the start: at least `length` characters of them, or all that there are. */
  async start(length: number): Promise<string> {
    let text = "";
    for await (const piece of this.pieces()) {
      text += piece;
      if (text.length >= length) break;
    }
    return text;
  }

  /** All the text. */
  async whole(): Promise<string> {
    const text = await this.start(LONGEST_TEXT);
    if (text.length < LONGEST_TEXT) return text;
    throw new ReadError(
      this.name,
      undefined,
      "too large to read in one piece; save it as JSON Lines, or pass --format lines",
    );
  }
}
