import type { RowSource } from "../source.js";
import type { TextFile } from "./text-file.js";

/** The whole file as one document, unless it is blank. */
export function readText(file: TextFile): RowSource {
  return {
    name: file.name,
    async *rows() {
      const text = (await file.whole()).normalize().trim();
      if (text !== "") yield [{ record: { text } }];
    },
  };
}

/** Each line as a document. */
export function readLines(file: TextFile): RowSource {
  return {
    name: file.name,
    async *rows() {
      for await (const lines of file.lines())
        yield lines.map(({ line, text }) => ({ line, record: { text: text.normalize() } }));
    },
  };
}

/** Whether `sample` has several lines, and nearly all of them are single short words. */
export function looksLikeWordList(sample: string): boolean {
  const lines = sample
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
  return (
    lines.length > 1 &&
    lines.filter((line) => /^[^\s\u3000-\u3002\uff0c]{1,64}$/.test(line)).length >= 0.8 * lines.length
  );
}
