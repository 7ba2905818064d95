import { monthNamed } from "./month-names.js";
import { splitTime, twoDigits } from "./times.js";

/** The orders in which digits can give a day, a month and a year. */
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
/** One of `DATE_ORDERS`. */
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A date as ISO 8601 text, for each order in which it is one that exists. */
export type DateReadings = Partial<Record<DateOrder, string>>;

const LONGEST_DATE = 80;
/** As in Excel, 49 is 2049 and 50 is 1950. */
const FIRST_SHORT_YEAR = 1950;
/** The days from a spreadsheet's day 0 to 1970. */
export const SERIAL_OF_1970 = 25_569;
/** The milliseconds of a day. */
export const DAY_MS = 86_400_000;

/** What most files have, in a form that needs no check: every month has these days. */
const SURE_ISO = /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])(?:T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?Z)?$/;
const YEAR_FIRST = /^(\d{4})(?:([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?|-(\d\d))$/;
const EAST_ASIAN = /^(\d{4}) ?([年년]) ?(\d\d?) ?[月월](?: ?(\d\d?) ?[日일])?$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const FILLERS = /(?<=\d)(?:st|nd|rd|th|er|º)(?!\p{L})|\b(?:of|the|de|del)\b|-feira| [гр]\.$/gu;

/**
 * The dates that a cell can mean, as spreadsheets, databases, logs and people write them, or `undefined` if it is none.
 * `order` is what the user said. A month with no day stays one, as `2024-03`.
 */
export function datesIn(cell: string, order?: DateOrder): DateReadings | undefined {
  if (SURE_ISO.test(cell)) return inAnyOrder(cell);
  if (cell.length > LONGEST_DATE || !/[\d０-９]{2}/.test(cell)) return undefined;
  const text = cell
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/^(\d{4})(\d\d)(\d\d)t(\d\d)(\d\d)(\d\d)/, "$1-$2-$3t$4:$5:$6");
  const { day = "", time = "" } = splitTime(text) ?? {};
  const { dmy, mdy, ymd } = partsOf(day, order);
  const read = (parts: Parts | undefined): string | undefined => parts && isoOf(parts, time);
  const readings = dmy === mdy ? inAnyOrder(read(dmy)) : { dmy: read(dmy), mdy: read(mdy), ymd: read(ymd) };
  return (readings.dmy ?? readings.mdy ?? readings.ymd) ? readings : undefined;
}

/**
 * `datesIn`, for a cell that is known to mean a date. Digits alone are then a year, `20240305`, a spreadsheet's serial
 * number, or the seconds or milliseconds since 1970.
 */
export function forcedDatesIn(cell: string, order?: DateOrder): DateReadings | undefined {
  const at = (ms: number): DateReadings => inAnyOrder(new Date(Math.round(ms)).toISOString());
  if (/[^\d.,]/.test(cell)) return datesIn(cell, order);
  if (/^\d{4}$/.test(cell)) return inAnyOrder(cell);
  if (/^\d{5}(?:[.,]\d+)?$/.test(cell)) return at((Number(cell.replace(",", ".")) - SERIAL_OF_1970) * DAY_MS);
  if (/^\d{9,10}(?:\.\d+)?$/.test(cell)) return at(1000 * Number(cell));
  if (/^\d{12,13}$/.test(cell)) return at(Number(cell));
  return datesIn(cell.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3").replace(/^(\d{8})(\d{6})$/, "$1T$2"), order);
}

type Parts = readonly [year: string, month: string | number, day: string | undefined];

function inAnyOrder<T>(value: T): Record<DateOrder, T> {
  return { dmy: value, mdy: value, ymd: value };
}

function partsOf(text: string, order: DateOrder | undefined): Partial<Record<DateOrder, Parts>> {
  const yearFirst = YEAR_FIRST.exec(text) ?? EAST_ASIAN.exec(text);
  if (yearFirst) return inAnyOrder([yearFirst[1], yearFirst[3] ?? yearFirst[5], yearFirst[4]]);
  const [, first, sign, second, last] = YEAR_LAST.exec(text) ?? [];
  if (!first) return inAnyOrder(wordedParts(text, order));
  // `1.2.10` is a version.
  if (sign === "." && !order && (first + second + last).length < 6) return {};
  const mayBeYearFirst = first.length === 2 && last.length === 2 && (sign === "-" || order === "ymd");
  return {
    dmy: [last, second, first],
    mdy: [last, first, second],
    ymd: mayBeYearFirst ? [first, second, last] : undefined,
  };
}

/** Such as `Tuesday, March 5th, 2024`, `05-Mar-24`, `5 de marzo de 2024` or `March 2024`. */
function wordedParts(text: string, order: DateOrder | undefined): Parts | undefined {
  if (!/^[\p{L}\d ,./'-]+$/u.test(text)) return undefined;
  const plain = text.replace(FILLERS, "");
  const [words, numbers] = [plain.match(/\p{L}+/gu) ?? [], plain.match(/\d+/g) ?? []];
  if (words.length > 2 || numbers.length === 0 || numbers.length > 2) return undefined;
  const isYearFirst = numbers[0]?.length === 4 || (order === "ymd" && /^\d/.test(plain) && numbers[1]?.length === 2);
  const [year, day] = isYearFirst ? numbers : numbers.toReversed();
  if (!(day ? /^(?:\d\d|[12]\d{3})$/ : /^(?:19|20)\d\d$/).test(year) || day?.length > 2) return undefined;
  // A day of the week comes first, and may be spelled as a month is: `mar` is Tuesday in Spanish.
  const month = words.length > 0 && monthNamed(words[words.length - 1]);
  return month && monthNamed(words[0] as string) !== undefined ? [year, month, day] : undefined;
}

function isoOf([yearText, month, day]: Parts, time: string): string | undefined {
  const year = yearText.length === 2 ? FIRST_SHORT_YEAR + ((Number(yearText) + 50) % 100) : Number(yearText);
  // A day or a month that does not exist rolls over into another month.
  if (new Date(Date.UTC(year, Number(month) - 1, Number(day ?? 1))).getUTCMonth() !== Number(month) - 1)
    return undefined;
  const yearAndMonth = `${String(year).padStart(4, "0")}-${twoDigits(month)}`;
  if (day === undefined) return time === "" ? yearAndMonth : undefined;
  return `${yearAndMonth}-${twoDigits(day)}${time}`;
}
