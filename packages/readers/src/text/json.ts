import { printParseErrorCode, visit } from "jsonc-parser";
import { isObject } from "../records.js";
import { ReadError, type ReadOptions, type Row, type RowSource } from "../source.js";
import type { TextFile } from "./text-file.js";

/** One document on each line. */
export function readJsonLines(file: TextFile): RowSource {
  return {
    name: file.name,
    async *rows() {
      for await (const lines of file.lines()) yield lines.map(({ line, text }) => toRow(parse(text, file, line), line));
    },
  };
}

/** An array of documents, an object around one such array, or a single document. */
export function readJson(file: TextFile, options: ReadOptions): RowSource {
  return {
    name: file.name,
    async *rows() {
      const text = await file.whole();
      if (text.trim() === "") return;
      const value = parse(text, file, 1);
      const items = Array.isArray(value) ? value : arrayInside(value, file, options);
      yield items ? items.map((item, i) => toRow(item, i + 1)) : [toRow(value, undefined)];
    },
  };
}

/** `jsonl` where the first of several lines is JSON by itself, `json` where it begins like that, else `undefined`. */
export function sniffJson(sample: string): "json" | "jsonl" | undefined {
  const [first, second] = sample.trim().split(/\s*\n\s*/, 2);
  if (!/^\s*(\{\s*["}]|\[\s*[[{"\]])/.test(sample)) return undefined;
  try {
    JSON.parse(first);
    return second === undefined ? "json" : "jsonl";
  } catch {
    return first.startsWith("{") && second?.startsWith("{") && !/[[,]$/.test(first) ? "jsonl" : "json";
  }
}

function toRow(value: unknown, line: number | undefined): Row {
  return { line, record: isObject(value) ? value : { text: value } };
}

function arrayInside(value: unknown, file: TextFile, { onNote }: ReadOptions): unknown[] | undefined {
  if (!isObject(value)) return undefined;
  const entries = Object.entries(value);
  const lists = entries.filter(([, item]) => Array.isArray(item) && (entries.length === 1 || item.some(isObject)));
  // An object with an id is a document, whatever lists it holds.
  if (lists.length === 0 || Object.hasOwn(value, "id")) return undefined;
  const names = lists.map(([name]) => JSON.stringify(name)).join(", ");
  if (lists.length === 1) {
    if (entries.some(([, item]) => typeof item === "string"))
      onNote?.(`${file.name}: the documents are those in ${names}; the keys beside it are not searched`);
    return lists[0][1] as unknown[];
  }
  throw new ReadError(file.name, 1, `the documents could be in any of the arrays ${names}; save one of them by itself`);
}

function parse(text: string, file: TextFile, firstLine: number): unknown {
  try {
    return JSON.parse(quoteLongIntegers(text));
  } catch {
    // JSON.parse does not always say where it stopped, so a second parser finds the place.
    const onError = (code: number, _offset: number, _length: number, line: number, column: number): never => {
      const cause = printParseErrorCode(code)
        .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
        .toLowerCase();
      throw new ReadError(file.name, firstLine + line, `not valid JSON: ${cause} at column ${column + 1}`);
    };
    try {
      visit(text, { onError }, { disallowComments: true });
    } catch (error) {
      if (error instanceof ReadError) throw error;
    }
    throw new ReadError(file.name, firstLine, "not valid JSON");
  }
}

/** An integer that a double cannot hold, such as a 64-bit id, is kept as text. */
function quoteLongIntegers(json: string): string {
  if (!/[:,[]\s*-?\d{16}/.test(json)) return json;
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|[\d.eE+-]+/g, (token) =>
    /^-?[1-9]\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token,
  );
}
