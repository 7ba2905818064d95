import { FieldSurvey } from "./field-survey.js";
import { type Format, placeOf, ReadError, type ReadOptions, type RowSource, type Source } from "./source.js";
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
]);

/** A source whose encoding and format are known. */
export interface OpenSource extends RowSource {
  readonly format: Format;
  /** The same file, as lines. */
  readonly asLines: RowSource;
}

/** Works out how to read `source`. A binary file gives `undefined` if it was met in a folder, and an error otherwise. */
export async function openSource(source: Source, options: ReadOptions): Promise<OpenSource | undefined> {
  const encoding = await detectEncoding(source, options);
  if (!encoding && source.isIncidental) return undefined;
  if (!encoding) throw new ReadError(source.name, undefined, "this is not a text file; save it as CSV, JSON or text");
  const file = new TextFile(source, encoding, options);
  const sample = (await file.start(SAMPLE_LENGTH)).normalize();
  const format = options.format ?? detectFormat(source, sample, encoding, options);

  const table = (usual: string) => (): RowSource => {
    const layout = detectLayout(sample, usual, options);
    // A file that calls itself a table has a header by custom.
    const isCalledTable = options.format !== undefined || FORMAT_BY_EXTENSION.has(extensionOf(source));
    if (layout.mayBeData && (layout.hasCloseTitle || !isCalledTable)) {
      const place = placeOf(source.name, layout.rowsToSkip);
      options.onNote?.(`${place}: this row is read as a header; if it is data, pass --no-header or --format lines`);
    }
    return readTable(file, layout);
  };
  const readers = {
    jsonl: readJsonLines,
    json: () => readJson(file, options),
    csv: table(","),
    tsv: table("\t"),
    text: readText,
    lines: readLines,
  };
  const open = (as: Format): OpenSource => ({ ...readers[as](file), format: as, asLines: readLines(file) });
  const opened = open(format);
  if (!source.isIncidental || format === "text" || format === "lines" || (await isData(opened, options))) return opened;
  return open(format === "json" ? "text" : "lines");
}

function extensionOf({ name }: Source): string {
  return /\.([^./\\]+)$/.exec(name)?.[1].trim().toLowerCase() ?? "";
}

function detectFormat(source: Source, sample: string, encoding: string, options: ReadOptions): Format {
  const { size, isStream, isIncidental } = source;
  const extension = extensionOf(source);
  const named = FORMAT_BY_EXTENSION.get(extension);
  if (named === "json" && sniffJson(sample) === "jsonl") return "jsonl";
  if (named === "jsonl" && /^\s*\[\s*\{/.test(sample) && sniffJson(sample) === "json") return "json";
  if (named) return named;
  // Excel's "Unicode Text".
  if (extension === "txt" && encoding === "utf-16le" && detectLayout(sample, "\t", { delimiter: "\t" }).isRegular)
    return "tsv";
  const isProse = /^(md|markdown)$/.test(extension);
  if (!isProse && !isIncidental) {
    const json = sniffJson(sample);
    if (json) return json;
    if (options.delimiter !== undefined || looksLikeTable(sample, extension, options)) return "csv";
  }
  return isStream || size > LARGEST_DOCUMENT || (!isProse && looksLikeWordList(sample)) ? "lines" : "text";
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

/** Folders are full of files that are broken, or settings and not data. That should not stop a search of the rest. */
async function isData(source: RowSource, { onNote }: ReadOptions): Promise<boolean> {
  const survey = new FieldSurvey({}, MAX_FIELDS_OF_A_STRAY_FILE);
  try {
    for await (const rows of source.rows()) for (const row of rows) survey.observe(source, row);
    return true;
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    onNote?.(`${error.message} (read as plain text)`);
    return false;
  }
}
