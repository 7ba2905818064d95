import { excerptsOf } from "@termata/readers";
import type { Field, SearchResult } from "@termata/search";
import { outputStyles, print, printable } from "./terminal.js";

const SNIPPET_LENGTH = 160;

/** Such as `1 hit` or `1,024 hits`. */
export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Milliseconds or seconds, with no more digits than mean something. */
export function formatTime(ms: number): string {
  return ms >= 1000 ? `${(ms / 1000).toFixed(1)} s` : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
}

/** Prints ranked hits with their snippets, then the total and the time. */
export function printResult({ total, hits }: SearchResult<object>, fields: readonly Field[], ms: number): void {
  const { match, strong, faint } = outputStyles();
  for (const [i, hit] of hits.entries()) {
    print(`${i + 1}. ${strong(printable(String(hit.id)))}  ${faint(hit.score.toFixed(3))}`);
    for (const { field, parts } of excerptsOf(hit, fields, SNIPPET_LENGTH)) {
      const text = parts.map(({ text, isMatch }) => (isMatch ? match(printable(text)) : printable(text))).join("");
      print(`   ${fields.length > 1 ? faint(`${printable(field)}: `) : ""}${text}`);
    }
  }
  const shown = hits.length < total ? `, the first ${hits.length} shown` : "";
  print(faint(`${formatCount(total, "hit")} in ${formatTime(ms)}${shown}`));
}
