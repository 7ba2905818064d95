/** The lines that say how many delimiters a whole row has. */
const WIDTH_SAMPLE_LINES = 20;

/**
 * Rewrites a table's text so that a CSV parser reads its quotes as they were meant. Much TSV quotes nothing, so a cell
 * such as `"Weird Al` would swallow every row up to the next `12" record`. Such a cell is quoted properly here, and the
 * padding after a closing quote is dropped. Lines stay where they are.
 */
export class QuoteMender {
  readonly #delimiter: string;
  #width: number | undefined;
  /** Text from the start of a cell whose quote is still open. */
  #held = "";
  /** The delimiters in its line before it. */
  #heldColumn = 0;

  constructor(delimiter: string) {
    this.#delimiter = delimiter;
  }

  /** As much of the text so far as is settled. `piece` ends where a line does. */
  next(piece: string): string {
    if (this.#held === "" || piece.includes('"')) return this.#mend(this.#held + piece, false);
    this.#held += piece;
    return "";
  }

  /** All the rest. */
  end(piece = ""): string {
    return this.#mend(this.#held + piece, true);
  }

  #mend(text: string, isLast: boolean): string {
    const delimiter = this.#delimiter;
    this.#width ??= this.#widthOf(text);
    const firstColumn = this.#held === "" ? 0 : this.#heldColumn;
    const isBoundary = (at: number): boolean =>
      at < 0 || at >= text.length || text[at] === delimiter || text[at] === "\n";
    const skipPadding = (from: number, step: number): number => {
      let at = from;
      while (text[at] === " " && delimiter !== " ") at += step;
      return at;
    };
    const columnAt = (at: number): number => {
      const lineStart = text.lastIndexOf("\n", at) + 1;
      return this.#count(text.slice(lineStart, at)) + (lineStart === 0 ? firstColumn : 0);
    };

    let mended = "";
    let copied = 0;
    const replace = (start: number, end: number, by: string): void => {
      mended += text.slice(copied, start) + by;
      copied = end;
    };
    for (let open = text.indexOf('"'), resume = 0; open >= 0; open = text.indexOf('"', resume)) {
      resume = open + 1;
      if (!isBoundary(skipPadding(open - 1, -1))) continue;
      const close = closingQuote(text, open);
      if (close < 0 && !isLast) {
        [this.#held, this.#heldColumn] = [text.slice(open), columnAt(open)];
        return mended + text.slice(copied, open);
      }
      const after = skipPadding(close + 1, 1);
      const isClosed = close >= 0 && isBoundary(after);
      const spansLines = close < 0 || text.slice(open, close).includes("\n");
      const swallowsRows = spansLines && this.#endsWholeRows(text, open, columnAt(open));
      if (delimiter === "\t" ? swallowsRows || !isClosed : swallowsRows && !isClosed && close >= 0) {
        while (!isBoundary(resume)) resume++;
        replace(open, resume, `"${text.slice(open, resume).replaceAll('"', '""')}"`);
      } else if (close >= 0) {
        if (isClosed && after > close + 1) replace(close + 1, after, "");
        resume = close + 1;
      }
    }
    this.#held = "";
    return mended + text.slice(copied);
  }

  /**
   * Whether the line of `at` is a whole row, and the next one too. A cell of several lines leaves one of them short.
   */
  #endsWholeRows(text: string, at: number, column: number): boolean {
    const [rest, next = ""] = text.slice(at).split("\n", 2);
    const width = this.#width ?? 0;
    return width > 0 && column + this.#count(rest) >= width && this.#count(next) >= width;
  }

  /** The delimiters of a whole row. Quotes would hide some commas, though hardly ever a tab. */
  #widthOf(text: string): number {
    const lines = text
      .split("\n", WIDTH_SAMPLE_LINES)
      .filter((line) => this.#delimiter === "\t" || !line.includes('"'));
    return Math.max(0, ...lines.map((line) => this.#count(line)));
  }

  #count(text: string): number {
    return text.split(this.#delimiter).length - 1;
  }
}

/** The next quote after `open` that is not doubled, or -1. */
function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}
