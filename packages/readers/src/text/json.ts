import { ReadError } from "../read-error.js";
import type { ReadOptions } from "../read-options.js";
import { isObject } from "../records.js";
import type { Row, RowSource } from "../source.js";
import type { TextFile } from "./text-file.js";

/** What an API calls the documents in its reply, or the object around them. */
const WRAPPER_KEY =
  /^_?(?:data|items|results?|records|rows|hits|docs|documents|entries|edges|nodes|embedded|response)$/i;
const MAX_WRAPPERS = 5;

/** One document on each line. */
export function readJsonLines(file: TextFile): RowSource {
  return {
    name: file.name,
    async *rows() {
      for await (const lines of file.lines()) {
        const rows: Row[] = [];
        for (const { line, text } of lines) {
          const value = parse(text);
          if (value === undefined) throw await faultIn(text, file, line);
          rows.push(toRow(value, line));
        }
        yield rows;
      }
    },
  };
}

/** An array of documents, objects around one such array, or a single document. */
export function readJson(file: TextFile, options: ReadOptions): RowSource {
  return {
    name: file.name,
    async *rows() {
      const text = await file.whole();
      if (text.trim() === "") return;
      const value = parse(text);
      if (value === undefined) throw await faultIn(text, file, 1);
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

function arrayInside(root: unknown, file: TextFile, { onNote }: ReadOptions): unknown[] | undefined {
  const path: string[] = [];
  let leavesOutText = false;
  // An object with an id is a document, whatever lists it holds.
  for (let value = root; isObject(value) && !Object.hasOwn(value, "id") && path.length <= MAX_WRAPPERS; ) {
    const entries = Object.entries(value);
    const isOnlyKey = entries.length === 1;
    const isList = ([key, item]: [string, unknown]): boolean =>
      Array.isArray(item) &&
      (path.length === 0
        ? isOnlyKey || item.some(isObject)
        : item.some(isObject) && (isOnlyKey || [...path, key].some((name) => WRAPPER_KEY.test(name))));
    const lists = entries.filter(isList);
    const names = lists.map(([key]) => JSON.stringify([...path, key].join("."))).join(", ");
    leavesOutText ||= entries.some(([, item]) => typeof item === "string");
    if (lists.length === 1) {
      if (leavesOutText)
        onNote?.(`${file.name}: the documents are those in ${names}; the keys beside it are not searched`);
      return lists[0][1] as unknown[];
    }
    if (lists.length > 1 && path.length === 0)
      throw new ReadError(
        file.name,
        1,
        `the documents could be in any of the arrays ${names}; save one of them by itself`,
      );
    const wrapper = entries.find(([key, item]) => isObject(item) && (isOnlyKey || WRAPPER_KEY.test(key)));
    if (!wrapper || lists.length > 1) break;
    path.push(wrapper[0]);
    value = wrapper[1];
  }
  return undefined;
}

/** The value of JSON text, without a log's colour codes, or `undefined` if it is broken. */
function parse(text: string): unknown {
  try {
    return JSON.parse(mendNumbers(text.replace(/(?<!\\)\\u001[bB]\[[\d;]*m/g, "")));
  } catch {
    return undefined;
  }
}

/** JSON.parse does not always say where it stopped, so a second parser finds the place. */
async function faultIn(text: string, file: TextFile, firstLine: number): Promise<ReadError> {
  const { printParseErrorCode, visit } = await import("jsonc-parser");
  const onError = (code: number, _offset: number, _length: number, line: number, column: number): never => {
    const cause = printParseErrorCode(code)
      .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
      .toLowerCase();
    throw new ReadError(file.name, firstLine + line, `not valid JSON: ${cause} at column ${column + 1}`);
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    if (error instanceof ReadError) return error;
  }
  return new ReadError(file.name, firstLine, "not valid JSON");
}

/** An integer that a double cannot hold, such as a 64-bit id, is kept as text. So are Python's `NaN` and `Infinity`. */
function mendNumbers(json: string): string {
  if (!/[:,[]\s*-?(?:\d{16}|NaN|Infinity)/.test(json)) return json;
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity|[\d.eE+-]+/g, (token) =>
    /^-?(?:[1-9]\d+|NaN|Infinity)$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token,
  );
}
