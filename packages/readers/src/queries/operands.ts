import { type SearchEngine, TermRangeQuery } from "@termata/search";
import { twinOf } from "../fields/typed.js";
import type { ReadOptions } from "../read-options.js";
import { valueAt } from "../records.js";
import { DATE_ORDERS, type DateOrder, datesIn, forcedDatesIn } from "../values/dates.js";
import { DECIMAL_MARKS, forcedNumberIn } from "../values/numbers.js";

/** What says how a query's dates and numbers are written. */
export type Styles = Pick<ReadOptions, "dateOrder" | "decimal">;

/** How many documents are asked how their file wrote a field. */
const SAMPLE_SIZE = 1000;

/** The numbers that a query gives for `field`, as the syntax writes them. What is no number is `undefined`. */
export function readNumbers(
  texts: readonly string[],
  field: string,
  engine: SearchEngine<object>,
  { decimal }: Styles,
): (string | undefined)[] {
  return texts.map((text) => {
    if (text.trim() !== "" && Number.isFinite(Number(text))) return text;
    const [point, comma] = DECIMAL_MARKS.map((mark) => forcedNumberIn(text, mark));
    if (point === undefined || comma === undefined || point === comma) return (point ?? comma)?.toString();
    const mark = decimal ?? stylesOfFile(DECIMAL_MARKS, field, engine, forcedNumberIn)[0];
    return String(mark === "," ? comma : point);
  });
}

/**
 * The dates that a query gives for `field`, as ISO text. One bound of a range tells day from month for the other, and
 * else the field's own file does. Throws a `RangeError` where nothing does.
 */
export function readDates(
  texts: readonly string[],
  field: string,
  engine: SearchEngine<object>,
  { dateOrder }: Styles,
): (string | undefined)[] {
  const readings = texts.map((text) => forcedDatesIn(text, dateOrder));
  const dates = (order: DateOrder): (string | undefined)[] => readings.map((reading) => reading?.[order]);
  const agree = (orders: readonly DateOrder[]): boolean =>
    new Set(orders.map((order) => dates(order).join())).size === 1;
  const possible = DATE_ORDERS.filter((order) => readings.every((reading) => !reading || reading[order]));
  if (possible.length === 0) return texts.map(() => undefined);
  if (agree(possible)) return dates(possible[0]);
  if (dateOrder && possible.includes(dateOrder)) return dates(dateOrder);

  const asInFile = stylesOfFile(possible, field, engine, (text, order) => datesIn(text, order)?.[order]);
  if (agree(asInFile)) return dates(asInFile[0]);
  const doubtful = texts.find((_, i) => dates(possible[0])[i] !== dates(possible[1])[i]) ?? "";
  if (/^\d+\./.test(doubtful)) return dates("dmy");
  const flags = possible.map((order) => `--date-order ${order}`).join(" or ");
  throw new RangeError(
    `"${doubtful}" in the query could be more than one date; write it as 2024-05-31, or pass ${flags}`,
  );
}

/** The styles that give the field's values from what was typed for them. A saved index can be asked this too. */
function stylesOfFile<Style>(
  styles: readonly Style[],
  field: string,
  engine: SearchEngine<object>,
  read: (text: string, style: Style) => unknown,
): Style[] {
  const { hits } = engine.search(new TermRangeQuery(field), { limit: SAMPLE_SIZE });
  return styles.filter((style) =>
    hits.every(({ document }) => {
      const [[value], [typed]] = [field, twinOf(field)].map((path) => [valueAt(document, path)].flat());
      return typeof typed !== "string" || value === null || read(typed, style) === value;
    }),
  );
}
