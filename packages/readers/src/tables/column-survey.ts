import { placeOf, ReadError, type ReadOptions, type Row, type RowSource } from "../source.js";
import { type DecimalMark, meansMissing, numberIn } from "./numbers.js";

const MARKS: readonly DecimalMark[] = [".", ","];

interface Cell {
  readonly line: number | undefined;
  readonly text: string;
}

/** What the cells of one column have shown. */
class Column {
  /** By decimal mark, the first cell that is not a number with it. */
  readonly misfits = new Map<DecimalMark, Cell>();
  /** The first cell that is one number with a point and another with a comma, such as `1,234`. */
  ambiguous: Cell | undefined;
  numbers = 0;
  others = 0;

  get marks(): DecimalMark[] {
    return MARKS.filter((mark) => !this.misfits.has(mark));
  }
}

/** Finds the columns of one table that hold numbers, and how those are written. */
export class ColumnSurvey {
  readonly #table: RowSource;
  readonly #options: ReadOptions;
  readonly #columns = new Map<string, Column>();

  constructor(table: RowSource, options: ReadOptions) {
    this.#table = table;
    this.#options = options;
  }

  observe({ line, record }: Row): void {
    for (const [name, text] of Object.entries(record as Record<string, string>)) {
      const column = this.#columns.get(name) ?? new Column();
      this.#columns.set(name, column);
      if (meansMissing(text)) continue;
      const values = MARKS.map((mark) => ((this.#options.decimal ?? mark) === mark ? numberIn(text, mark) : undefined));
      for (const [i, mark] of MARKS.entries())
        if (values[i] === undefined && !column.misfits.has(mark)) column.misfits.set(mark, { line, text });
      if (!values.includes(undefined) && values[0] !== values[1]) column.ambiguous ??= { line, text };
      if ((values[0] ?? values[1]) === undefined) column.others++;
      else column.numbers++;
    }
  }

  /** Whether every cell of the column, if there is one, is a number. Notes a column that narrowly is not. */
  holdsNumbers(name: string): boolean {
    const column = this.#columns.get(name);
    if (!column || column.marks.length > 0) return column?.numbers !== 0;
    const { line, text } = [...column.misfits.values()].at(-1) as Cell;
    if (column.numbers > column.others && !/^0\d/.test(text)) {
      this.#options.onNote?.(
        `${placeOf(this.#table.name, line)}: column "${name}" is read as text, because of ${JSON.stringify(text)}`,
      );
    }
    return false;
  }

  /** The decimal mark of a column of numbers: as its cells show, or the table's other columns, or its delimiter. */
  markOf(name: string): DecimalMark {
    const { decimalHint, name: file } = this.#table;
    const column = this.#columns.get(name);
    if (!column?.ambiguous || column.marks.length === 1)
      return this.#options.decimal ?? column?.marks[0] ?? (decimalHint === "," ? "," : ".");
    const shown = new Set([...this.#columns.values()].flatMap(({ marks }) => (marks.length === 1 ? marks : [])));
    if (shown.size === 1) return [...shown][0];
    const { line, text } = column.ambiguous;
    if (decimalHint === "." || (decimalHint === "unknown" && text.includes("."))) return ".";
    if (decimalHint === "," && text.includes(",")) return ",";
    const readings = MARKS.map((mark) => numberIn(text, mark)).join(" or ");
    throw new ReadError(
      file,
      line,
      `"${text}" in column "${name}" could be ${readings}; pass --decimal . or --decimal ,`,
    );
  }
}
