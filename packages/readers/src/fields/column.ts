import type { FieldOptions } from "@termata/search";
import { ReadError } from "../read-error.js";
import type { ReadOptions } from "../read-options.js";
import type { RowSource } from "../source.js";
import { DATE_ORDERS, type DateOrder, datesIn, forcedDatesIn } from "../values/dates.js";
import { DECIMAL_MARKS, type DecimalMark, forcedNumberIn, numberIn } from "../values/numbers.js";
import { isPlaceholder } from "../values/placeholders.js";
import { type Cell, Readings } from "./readings.js";

/** Dates that sort and match as they are written. */
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:[\d:.+Z-]+)?$/;
/** After this many cells of plain text, if they are most of a column, the rest need no look. */
const ENOUGH_TEXT = 50;

/** Reads a cell's text as a value of its field, or gives `undefined`. */
export type CellReader = (text: string) => number | string | boolean | undefined;

/** What the values at one path of one source have shown. */
export class Column {
  readonly source: RowSource;
  readonly name: string;
  readonly numbers: Readings<DecimalMark>;
  readonly dates: Readings<DateOrder>;
  /** How many values it has, apart from placeholders. */
  size = 0;
  booleans = 0;
  /** Whether any value is a number by its format's own rules, or could not have been marked as one. */
  hasTrueNumbers = false;
  /** Whether reading it as numbers would drop a zero, as from `1.10`. */
  hasTrailingZero = false;
  isIso = true;
  /** The length of its longest text. */
  longest = 0;
  placeholders = 0;
  firstPlaceholder: Cell | undefined;
  readonly #options: ReadOptions;
  readonly #numberIn: typeof numberIn;
  readonly #datesIn: typeof datesIn;
  /** The source's other columns, which may show a style that this one leaves open. */
  readonly #neighbours: ReadonlyMap<string, Column>;

  /** `expected` is the type that the user gave, or that their query implies. */
  constructor(
    source: RowSource,
    name: string,
    expected: FieldOptions["type"],
    neighbours: ReadonlyMap<string, Column>,
    options: ReadOptions,
  ) {
    this.source = source;
    this.name = name;
    this.numbers = new Readings(options.decimal ? [options.decimal] : DECIMAL_MARKS);
    this.dates = new Readings(DATE_ORDERS);
    this.#options = options;
    this.#numberIn = expected === "number" ? forcedNumberIn : numberIn;
    this.#datesIn = expected === "date" ? forcedDatesIn : datesIn;
    this.#neighbours = neighbours;
  }

  observe(value: unknown, line: number | undefined): void {
    if (typeof value === "string") this.longest = Math.max(this.longest, value.length);
    const others = this.size - this.numbers.count - this.dates.count - this.booleans;
    if (others > ENOUGH_TEXT && 2 * others > this.size) return;
    const text = String(value).trim();
    const cell = { line, text };
    if (isPlaceholder(text)) {
      if (text === "") return;
      this.placeholders++;
      this.firstPlaceholder ??= cell;
      return;
    }
    const isCell = this.source.decimalHint !== undefined;
    this.size++;
    if (typeof value === "boolean" || (isCell && booleanIn(text) !== undefined)) this.booleans++;
    this.hasTrueNumbers ||= isCell || typeof value === "number";
    this.hasTrailingZero ||= /\.\d*0$/.test(text);
    this.isIso &&= ISO_DATE.test(text);

    const [point, comma] = DECIMAL_MARKS.map((mark) =>
      typeof value === "number" ? value : this.#numberIn(text, mark),
    );
    const isNumber = (point ?? comma) !== undefined;
    this.numbers.observe(cell, isNumber ? { ".": point, ",": comma } : undefined);
    const mayBeDate = !isNumber || this.#datesIn === forcedDatesIn;
    this.dates.observe(cell, mayBeDate ? this.#datesIn(text, this.#options.dateOrder) : undefined);
  }

  /** How to read its cells as `type`. Throws a `ReadError` where nothing says which of two readings is meant. */
  readerFor(type: FieldOptions["type"]): CellReader {
    if (type === "boolean") return (text) => booleanIn(text) ?? FORCED_BOOLEANS.get(text.toLowerCase());
    if (type === "number") {
      const mark = this.#decimalMark();
      return (text) => forcedNumberIn(text, mark);
    }
    const order = this.#dateOrder();
    if (!order) throw this.dateDoubt;
    return (text) => forcedDatesIn(text, this.#options.dateOrder)?.[order];
  }

  /** What to say if nothing tells its days from its months. */
  get dateDoubt(): ReadError | undefined {
    const { dispute } = this.dates;
    if (!dispute || this.#dateOrder()) return undefined;
    const { line, text, styles, values } = dispute;
    const [days, flags] = [
      values.map((iso) => String(iso).slice(0, 10)),
      styles.map((order) => `--date-order ${order}`),
    ];
    const cause = `"${text}" in column "${this.name}" could be ${days.join(" or ")}; pass ${flags.join(" or ")}`;
    return new ReadError(this.source.name, line, cause);
  }

  /** The cell that keeps it from being all numbers or all dates, if most of it is. `007` is no slip, but a code. */
  misfitAmong({ count, misfit }: Readings<string>): Cell | undefined {
    return 2 * count > this.size && !/^0\d/.test(misfit?.text ?? "") ? misfit : undefined;
  }

  /** As its cells show, or the user says, or the source's other columns show. Dots put the day first by custom. */
  #dateOrder(): DateOrder | undefined {
    const { styles, dispute } = this.dates;
    const given = this.#options.dateOrder;
    if (!dispute) return styles[0] ?? given ?? "dmy";
    const order = given ?? this.#shownBeside(({ dates }) => dates) ?? (/^\d+\./.test(dispute.text) ? "dmy" : undefined);
    return order && styles.includes(order) ? order : undefined;
  }

  /** As its cells show, or the source's other columns, or its delimiter. */
  #decimalMark(): DecimalMark {
    const { decimalHint = ".", name: file } = this.source;
    const { styles, dispute } = this.numbers;
    if (!dispute) return this.#options.decimal ?? styles[0] ?? (decimalHint === "," ? "," : ".");
    const { line, text, values } = dispute;
    const shown = this.#shownBeside(({ numbers }) => numbers);
    if (shown) return shown;
    if (decimalHint === "." || (decimalHint === "unknown" && (text.includes(".") || /[$£]/.test(text)))) return ".";
    if (decimalHint === "," && text.includes(",")) return ",";
    const cause = `"${text}" in column "${this.name}" could be ${values.join(" or ")}; pass --decimal . or --decimal ,`;
    throw new ReadError(file, line, cause);
  }

  #shownBeside<Style extends string>(readingsOf: (column: Column) => Readings<Style>): Style | undefined {
    const fitting = [...this.#neighbours.values()].map(readingsOf).filter(({ misfit }) => !misfit);
    const shown = new Set(fitting.flatMap(({ styles }) => (styles.length === 1 ? styles : [])));
    return shown.size === 1 ? [...shown][0] : undefined;
  }
}

/** What else means true or false, in a column that is said to be boolean. */
const FORCED_BOOLEANS: ReadonlyMap<string, boolean> = new Map([
  ...["yes", "y", "t", "on", "1"].map((word) => [word, true] as const),
  ...["no", "n", "f", "off", "0"].map((word) => [word, false] as const),
]);

function booleanIn(text: string): boolean | undefined {
  return /^(?:true|false)$/i.test(text) ? text.length === 4 : undefined;
}
