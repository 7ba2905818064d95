import { FieldSurvey } from "./fields/field-survey.js";
import { placeOf, ReadError } from "./read-error.js";
import type { Format, ReadOptions } from "./read-options.js";
import { extensionOf, headOf, type RowSource, type Source } from "./source.js";
import { headerNote } from "./tables/header.js";
import { detectLayout } from "./tables/layout.js";
import { readTable } from "./tables/table.js";
import { detectEncoding } from "./text/encoding.js";
import { readJson, readJsonLines, sniffJson } from "./text/json.js";
import { looksLikeWordList, readLines, readText } from "./text/plain.js";
import { TextFile } from "./text/text-file.js";

const SAMPLE_LENGTH = 64 * 1024;
/** A text file larger than this is no longer one thing to find, so its lines are. */
const LARGEST_DOCUMENT = 1 << 20;
/** One file of a folder must leave fields for the others. */
const MAX_FIELDS_OF_A_STRAY_FILE = 250;

const FORMAT_BY_EXTENSION: ReadonlyMap<string, Format> = new Map([
  ["jsonl", "jsonl"],
  ["ndjson", "jsonl"],
  ["json", "json"],
  ["csv", "csv"],
  ["tsv", "tsv"],
  ["tab", "tsv"],
  ["log", "lines"],
  ...["html", "htm", "xhtml"].map((extension) => [extension, "html"] as const),
  ...["md", "markdown", "mdown", "mkd", "mdx"].map((extension) => [extension, "markdown"] as const),
]);

/** A file whose encoding and format are known, or one sheet of a workbook. */
export interface OpenSource extends RowSource {
  /** For plain text and Markdown, the same file as lines. */
  readonly asLines?: RowSource;
  /** Whether it is plain text that makes one document. */
  readonly isOneDocument?: boolean;
}

/**
 * Works out how to read `source`. A binary file gives `undefined` if it was met in a folder, and an error otherwise.
 * The readers of workbooks and pages are loaded only when one is met.
 */
export async function openSource(source: Source, options: ReadOptions): Promise<OpenSource[] | undefined> {
  const sheets = await openSheets(source, options);
  if (sheets) return sheets;
  const encoding = await detectEncoding(source, options);
  if (encoding) return [await openText(source, encoding, options)];
  if (source.isIncidental) return undefined;
  const cause = isCalledWorkbook(source)
    ? "this workbook is damaged, has a password, or is in the old .xls format; save it as a plain .xlsx"
    : "this is not a text file; save it as CSV, JSON, .xlsx or text";
  throw new ReadError(source.name, undefined, cause);
}

function isCalledWorkbook(source: Source): boolean {
  return /^xl[st][xm]?$/.test(extensionOf(source));
}

async function openSheets(source: Source, options: ReadOptions): Promise<RowSource[] | undefined> {
  if (source.isIncidental && !isCalledWorkbook(source)) return undefined;
  if (String.fromCharCode(...(await headOf(source, 4))) !== "PK\x03\x04") return undefined;
  const { openWorkbook } = await import("./workbooks/workbook.js");
  const sheets = await openWorkbook(source, options);
  if (source.isIncidental) for (const sheet of sheets ?? []) await checkRows(sheet);
  return sheets;
}

async function openText(source: Source, encoding: string, options: ReadOptions): Promise<OpenSource> {
  const file = new TextFile(source, encoding, options);
  const sample = (await file.start(SAMPLE_LENGTH)).slice(0, LARGEST_DOCUMENT).normalize();
  const format = options.format ?? detectFormat(source, sample, encoding, options);

  const table = (usual: string) => (): RowSource => {
    const layout = detectLayout(sample, usual, options);
    // A file that calls itself a table has a header by custom.
    const isCalledTable = options.format !== undefined || FORMAT_BY_EXTENSION.has(extensionOf(source));
    if (layout.mayBeData && (layout.hasCloseTitle || !isCalledTable))
      options.onNote?.(headerNote(placeOf(source.name, layout.rowsToSkip)));
    return readTable(file, layout);
  };
  const page = async (isMarkdown: boolean): Promise<RowSource> =>
    (await import("./pages/page.js")).readPage(source, file, isMarkdown, options);
  const asLines = readLines(file);
  const readers: Record<Format, () => OpenSource | Promise<OpenSource>> = {
    jsonl: () => readJsonLines(file),
    json: () => readJson(file, options),
    csv: table(","),
    tsv: table("\t"),
    html: () => page(false),
    markdown: async () => ({ ...(await page(true)), asLines }),
    text: () => ({ ...readText(file), isOneDocument: true, asLines }),
    lines: () => ({ ...asLines, asLines }),
  };
  if (!source.isIncidental || format === "text" || format === "lines") return readers[format]();

  // Folders are full of files that are broken, or settings and not data. That should not stop a search of the rest.
  try {
    const opened = await readers[format]();
    await checkRows(opened);
    return opened;
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    options.onNote?.(`${error.message} (read as plain text)`);
    return readers[/^(?:jsonl|csv|tsv)$/.test(format) ? "lines" : "text"]();
  }
}

function detectFormat(source: Source, sample: string, encoding: string, options: ReadOptions): Format {
  const { size, isStream, isIncidental } = source;
  const extension = extensionOf(source);
  const named = FORMAT_BY_EXTENSION.get(extension);
  if (named === "json" && sniffJson(sample) === "jsonl") return "jsonl";
  if (named === "jsonl" && /^\s*\[\s*\{/.test(sample) && sniffJson(sample) === "json") return "json";
  if (named === "markdown" && size > LARGEST_DOCUMENT && !options.sections) return "lines";
  if (named) return named;
  // Excel's "Unicode Text".
  if (extension === "txt" && encoding === "utf-16le" && detectLayout(sample, "\t", { delimiter: "\t" }).isRegular)
    return "tsv";
  if (!isIncidental) {
    if (/^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html|head|body|div|p|h1)[\s>]/i.test(sample)) return "html";
    if (isStream && options.sections) return "markdown";
    const json = sniffJson(sample);
    if (json) return json;
    if (options.delimiter !== undefined || looksLikeTable(sample, extension, options)) return "csv";
  }
  return isStream || size > LARGEST_DOCUMENT || looksLikeWordList(sample) ? "lines" : "text";
}

/** Prose can have a comma in every line, so the first row must also look like names. Excel saves tabs as `.txt`. */
function looksLikeTable(sample: string, extension: string, options: ReadOptions): boolean {
  const { isRegular, delimiter, columns } = detectLayout(sample, ",", options);
  if (!isRegular || (extension === "txt" && delimiter !== "\t")) return false;
  const hasSpaceAfter = sample.slice(0, sample.indexOf("\n")).includes(`${delimiter} `);
  return (
    (!hasSpaceAfter || columns.includes("id")) && columns.every((name) => /^(?!column \d)[^.!?]{1,30}$/.test(name))
  );
}

/** Throws the `ReadError` that indexing `source` would meet. */
async function checkRows(source: RowSource): Promise<void> {
  const survey = new FieldSurvey({}, MAX_FIELDS_OF_A_STRAY_FILE);
  for await (const rows of source.rows()) for (const row of rows) survey.observe(source, row);
}
