import { format, getFormatDateInfo, getFormatFromId, isPercentFormat, isValidFormat } from "numfmt";
import { DAY_MS, SERIAL_OF_1970 } from "../values/dates.js";
import { forcedNumberIn } from "../values/numbers.js";
import type { Archive } from "./archive.js";

/** Writes a cell's number as text. */
export type CellFormat = (value: number) => string;

/** Workbooks from older Macs count their days from 1904. */
const SERIAL_OF_1904 = 1462;
/** Spreadsheets give 1900 a leap day, so the serial numbers before this one are a day behind. */
const SERIAL_OF_MARCH_1900 = 61;
const SERIAL_OF_10000 = 2_958_466;
/** The built-in formats that are dates in East Asian versions of Excel, and absent from the others. */
const EAST_ASIAN_DATE_ID = /^(?:2[7-9]|3[016]|5[0-478])$/;

/** A number with the 15 digits that a spreadsheet keeps, so that 0.1 + 0.2 is 0.3. */
export const plainFormat: CellFormat = (value) => String(Number(value.toPrecision(15)));

/** The format of each style of a workbook, by its number. */
export async function readCellFormats(archive: Archive, path: string, isFrom1904: boolean): Promise<CellFormat[]> {
  const patterns = new Map<string, string>();
  const ids: string[] = [];
  let list = "";
  await archive.visit(path, {
    open(name, { numFmtId = "0", formatCode }) {
      if (/^(?:numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) list = name;
      if (name === "numFmt" && list === "numFmts") patterns.set(numFmtId, formatCode);
      if (name === "xf" && list === "cellXfs") ids.push(numFmtId);
    },
  });
  const formats = new Map<string, CellFormat>();
  for (const id of new Set(ids)) {
    const pattern = patterns.get(id) ?? (EAST_ASIAN_DATE_ID.test(id) ? "yyyy-mm-dd" : getFormatFromId(Number(id)));
    formats.set(id, pattern && isValidFormat(pattern) ? formatFor(pattern, isFrom1904) : plainFormat);
  }
  return ids.map((id) => formats.get(id) ?? plainFormat);
}

/** A number is written as the sheet shows it, unless that loses digits. A date is ISO, as what it shows is local. */
function formatFor(pattern: string, isFrom1904: boolean): CellFormat {
  const { type } = getFormatDateInfo(pattern);
  const show = (value: number): string => format(pattern, value, { throws: false }).trim();
  if (type === "time") return show;
  if (type !== "none") return (serial) => isoOf(isFrom1904 ? serial + SERIAL_OF_1904 : serial);
  if (/^(?:general|@)$/i.test(pattern)) return plainFormat;
  const [scale, unit] = isPercentFormat(pattern) ? [100, "%"] : [1, ""];
  return (value) => {
    const [shown, exact] = [show(value), plainFormat(scale * value)];
    return forcedNumberIn(shown, ".") === Number(exact) ? shown : exact + unit;
  };
}

function isoOf(serial: number): string {
  if (!(serial >= 0 && serial < SERIAL_OF_10000)) return plainFormat(serial);
  const days = serial - SERIAL_OF_1970 + (serial < SERIAL_OF_MARCH_1900 ? 1 : 0);
  const iso = new Date(Math.round(days * DAY_MS)).toISOString();
  return iso.replace(/(?:T00:00:00)?\.000Z$|Z$/, "").replace("T", " ");
}
