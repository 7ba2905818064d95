import type { ReadOptions } from "../read-options.js";
import { setKey } from "../records.js";
import type { Row, RowSource, Source } from "../source.js";
import { findHeader, SAMPLE_ROWS } from "../tables/header.js";
import { checkUnpackedSize } from "../unpack.js";
import { Archive } from "./archive.js";
import { readCellFormats } from "./cell-formats.js";
import { type Book, readSharedStrings, type SheetRow, sheetRows } from "./sheet.js";

const WORKBOOK = "xl/workbook.xml";

interface Sheet {
  readonly name: string;
  readonly path: string;
  /** Its first rows. */
  readonly sample: readonly SheetRow[];
}

/** A table for each sheet of an .xlsx file that has anything in it, or `undefined` for a zip file of something else. */
export async function openWorkbook(source: Source, options: ReadOptions): Promise<RowSource[] | undefined> {
  const archive = await Archive.open(source, options);
  if (!archive.has(WORKBOOK)) return undefined;
  const { listed, links, isFrom1904 } = await readContents(archive);
  const [stringsPath, stylesPath] = ["sharedStrings", "styles"].map(
    (wanted) => links.find(({ type, path }) => type === wanted && archive.has(path))?.path,
  );
  const book: Book = {
    archive,
    strings: stringsPath ? await readSharedStrings(archive, stringsPath) : [],
    formats: stylesPath ? await readCellFormats(archive, stylesPath, isFrom1904) : [],
  };

  const sheets: Sheet[] = [];
  for (const { id, type, path } of links) {
    const name = listed.get(id);
    if (type !== "worksheet" || name === undefined || sheets.some((sheet) => sheet.path === path)) continue;
    const sample: SheetRow[] = [];
    for await (const rows of sheetRows(book, path))
      if (sample.push(...rows.slice(0, SAMPLE_ROWS)) >= SAMPLE_ROWS) break;
    if (sample.length > 0) sheets.push({ name, path, sample });
  }
  const order = [...listed.values()];
  return sheets
    .sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
    .map((sheet) => readSheet(sheet, sheets.length > 1, book, source, options));
}

interface Contents {
  /** The names of the sheets, by the ids of their links. */
  readonly listed: ReadonlyMap<string, string>;
  readonly links: readonly { readonly id: string; readonly type: string; readonly path: string }[];
  readonly isFrom1904: boolean;
}

async function readContents(archive: Archive): Promise<Contents> {
  const listed = new Map<string, string>();
  const links: Contents["links"][number][] = [];
  let isFrom1904 = false;
  await archive.visit(WORKBOOK, {
    open(name, attributes) {
      if (name === "workbookPr") isFrom1904 ||= /^(?:1|true)$/.test(attributes.date1904);
      const link = Object.keys(attributes).find((key) => key.endsWith(":id"));
      if (name === "sheet" && link) listed.set(attributes[link], attributes.name);
    },
  });
  await archive.visit("xl/_rels/workbook.xml.rels", {
    open(_, { Id, Type, Target }) {
      if (!Type || !Target) return;
      const path = Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`;
      links.push({ id: Id, type: Type.slice(Type.lastIndexOf("/") + 1), path });
    },
  });
  return { listed, links, isFrom1904 };
}

function readSheet(sheet: Sheet, hasOthers: boolean, book: Book, source: Source, options: ReadOptions): RowSource {
  // Empty columns, such as a margin, are no part of the table. An empty row is, as it sets a title apart.
  const used = [...new Set(sheet.sample.flatMap(({ cells }) => [...cells.keys()]))].sort((a, b) => a - b);
  const lines = sheet.sample.flatMap((row, i) =>
    i > 0 && row.line > sheet.sample[i - 1].line + 1 ? [{ line: row.line - 1, cells: new Map() }, row] : [row],
  );
  const grid = lines.map(({ cells }) => used.map((column) => cells.get(column) ?? ""));
  const { columns, rowsToSkip, mayBeData } = findHeader(grid, used.length, options.header);
  const lastSkipped = lines[rowsToSkip - 1]?.line ?? 0;
  const names = new Map(used.map((column, i) => [column, columns[i]]));
  const namesSheet = hasOthers && !columns.includes("sheet");

  async function* rows(): AsyncGenerator<Row[]> {
    // Any number of cells can share one long string, which is another way for a small file to be huge.
    let length = 0;
    const toRow = ({ line, cells }: SheetRow): Row => {
      const record: Record<string, unknown> = {};
      for (const [column, text] of cells) {
        setKey(record, names.get(column) ?? `column ${column + 1}`, text);
        length += text.length;
      }
      checkUnpackedSize(length, source, options);
      if (namesSheet) record.sheet = sheet.name;
      return { line, record };
    };
    for await (const batch of sheetRows(book, sheet.path))
      yield batch.filter(({ line }) => line > lastSkipped).map(toRow);
  }
  return {
    name: hasOthers ? `${source.name}#${sheet.name}` : source.name,
    decimalHint: ".",
    columns,
    doubtfulHeader: mayBeData ? lastSkipped : undefined,
    fields: new Map(namesSheet ? [["sheet", { type: "keyword", search: false }]] : []),
    rows,
  };
}
