import type { Archive, XmlVisitor } from "./archive.js";
import { type CellFormat, plainFormat } from "./cell-formats.js";

/** What the sheets of a workbook share. */
export interface Book {
  readonly archive: Archive;
  readonly strings: readonly string[];
  readonly formats: readonly CellFormat[];
}

/** A row's number, and its filled cells by their columns from 0. */
export interface SheetRow {
  readonly line: number;
  readonly cells: ReadonlyMap<number, string>;
}

/** The strings that cells refer to by number. */
export async function readSharedStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  await archive.visit(
    path,
    textVisitor("si", (text) => strings.push(text)),
  );
  return strings;
}

/** The rows of a sheet that have anything in them, a batch at a time. A formula gives its last result. */
export async function* sheetRows(book: Book, path: string): AsyncGenerator<SheetRow[]> {
  let rows: SheetRow[] = [];
  let cells = new Map<number, string>();
  let cell: Readonly<Record<string, string>> = {};
  let line = 0;
  let column = -1;
  const content = textVisitor("c", (value) => {
    const text = value === "" ? "" : cellText(value, cell, book);
    if (text !== "") cells.set(column, text);
  });
  const steps = book.archive.steps(path, {
    text: content.text,
    open(name, attributes) {
      // A row or a cell that does not give its place follows the one before.
      if (name === "row") [line, column, cells] = [Number(attributes.r) || line + 1, -1, new Map()];
      if (name === "c") [cell, column] = [attributes, columnOf(attributes.r) ?? column + 1];
      content.open(name, attributes);
    },
    close(name) {
      content.close(name);
      if (name === "row" && cells.size > 0) rows.push({ line, cells });
    },
  });
  for await (const _ of steps) {
    yield rows;
    rows = [];
  }
}

/** Gathers the text of each `holder` element, without its formula or the phonetic guide of Japanese. */
function textVisitor(holder: string, onText: (text: string) => void): Required<XmlVisitor> {
  let text = "";
  let isValue = false;
  let isGuide = false;
  // XML cannot hold control characters, so they are written as `_x000D_`.
  const unescaped = (): string =>
    text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return {
    open(name) {
      if (name === holder) text = "";
      isGuide ||= name === "rPh";
      isValue = (name === "t" || name === "v") && !isGuide;
    },
    text(piece) {
      if (isValue) text += piece;
    },
    close(name) {
      isValue = false;
      isGuide &&= name !== "rPh";
      if (name === holder) onText(unescaped().replace(/\r\n?/g, "\n").normalize().trim());
    },
  };
}

function cellText(value: string, { t: type = "n", s: style }: Readonly<Record<string, string>>, book: Book): string {
  if (type === "s") return book.strings[Number(value)] ?? "";
  if (type === "b") return value === "0" ? "FALSE" : "TRUE";
  if (type !== "n" || !Number.isFinite(Number(value))) return value;
  // Some programs write a long id as a number, with more digits than one can hold.
  if (/^\d{16,}$/.test(value)) return value;
  return (book.formats[Number(style ?? 0)] ?? plainFormat)(Number(value));
}

/** The column of a reference such as `AB12`, from 0. */
function columnOf(reference = ""): number | undefined {
  const [letters] = /^[A-Z]{1,3}/.exec(reference) ?? [];
  return letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}
