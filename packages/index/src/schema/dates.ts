import { checkType } from "@termata/automaton/support";
import { type Analyzer, asOneToken } from "../analysis/analyzer.js";
import { numberToTerm } from "./number-terms.js";

/** The milliseconds since 1970 in `[from, to)`. */
export interface DateSpan {
  readonly from: number;
  readonly to: number;
}

/** A `Date` holds no time further from 1970 than this. */
const MAX_TIME = 8.64e15;
const MINUTE = 60_000;

const ISO_DATE = /^(\d{4}|[+-]\d{6})(?:-(\d\d)(?:-(\d\d)(?:[T ](.+))?)?)?$/i;
const ISO_TIME = /^(\d\d)(?::([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?)?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?$/i;

/** Whether `value` is a `Date`, of this realm or another. */
export function isDate(value: unknown): value is Date {
  return typeof value === "object" && Object.prototype.toString.call(value) === "[object Date]";
}

/**
 * The time that a `Date`, milliseconds or ISO 8601 text stand for, if any. `2024`, `2024-05` and `2024-05-31` are the
 * whole year, month and day, and anything else is one millisecond. Text with no zone is UTC.
 */
export function dateSpanOf(value: unknown): DateSpan | undefined {
  if (typeof value === "string") return parseDate(value);
  if (isDate(value)) return instant(value.getTime());
  return typeof value === "number" ? instant(Math.floor(value)) : undefined;
}

/** Throws for a `value` that has no span: a `TypeError` if it is of the wrong type, and otherwise a `RangeError`. */
export function refuseDate(value: unknown, name: string): never {
  const expected = "a Date, milliseconds since 1970 or ISO 8601 text such as 2024-05-31";
  checkType(typeof value === "string" || Number.isFinite(value) || isDate(value), name, expected, value);
  const shown = typeof value === "string" ? JSON.stringify(value.slice(0, 60)) : String(value);
  throw new RangeError(`${name} must be a date that exists, as ${expected}, not ${shown}`);
}

/** The analyzer of date fields: one token, for its first millisecond, if the text is a date, else none. */
export const dateAnalyzer: Analyzer = {
  analyze(text) {
    const span = parseDate(text);
    return asOneToken(text, span && numberToTerm(span.from));
  },
};

function instant(time: number): DateSpan | undefined {
  return Math.abs(time) <= MAX_TIME ? { from: time, to: time + 1 } : undefined;
}

function parseDate(text: string): DateSpan | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return undefined;
  const [, yearText, monthText, dayText, timeText] = match;
  const [year, month, day] = [Number(yearText), Number(monthText ?? 1) - 1, Number(dayText ?? 1)];
  const from = startOfDay(year, month, day);
  // A day or month that does not exist rolls over into another month.
  if (new Date(from).getUTCMonth() !== month) return undefined;
  if (timeText) return instant(from + parseTime(timeText));
  const to = dayText ? startOfDay(year, month, day + 1) : startOfDay(year, month + (monthText ? 1 : 12), 1);
  return { from, to: Number.isNaN(to) ? MAX_TIME + 1 : to };
}

/** Unlike `Date.UTC`, this does not take the year 24 for 1924. */
function startOfDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day);
}

/** The milliseconds from midnight UTC, or `NaN`. */
function parseTime(text: string): number {
  const match = ISO_TIME.exec(text);
  if (!match) return Number.NaN;
  const [, hours, minutes = 0, seconds = 0, fraction = "", sign, zoneHours = 0, zoneMinutes = 0] = match;
  const milliseconds = Number(fraction.slice(0, 3).padEnd(3, "0"));
  const time = (60 * Number(hours) + Number(minutes)) * MINUTE + 1000 * Number(seconds) + milliseconds;
  const zone = (60 * Number(zoneHours) + Number(zoneMinutes)) * MINUTE;
  return time > 24 * 60 * MINUTE ? Number.NaN : time + (sign === "-" ? zone : -zone);
}
