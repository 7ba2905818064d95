import { excerptsOf, ownFields, ownName, plainHit } from "@termata/readers";
import type { Field, SearchResult, ValueCount } from "@termata/search";
import { printFacet } from "./facets.js";
import { formatCount, formatTime } from "./format.js";
import { outputStyles, print, printable, printJson } from "./terminal.js";

const SNIPPET_LENGTH = 160;

type Result = SearchResult<object> & { readonly facets?: Readonly<Record<string, readonly ValueCount[]>> };

/** Prints hits with their snippets and the fields that they are `sortedBy`, the total and the time, and any facets. */
export async function printResult(
  { total, hits, facets = {} }: Result,
  fields: readonly Field[],
  ms: number,
  sortedBy?: readonly string[],
): Promise<void> {
  const { match, strong, faint } = outputStyles();
  const isLabelled = ownFields(fields).length > 1;
  for (const [i, hit] of hits.entries()) {
    print(`${i + 1}. ${strong(printable(String(hit.id)))}  ${faint(hit.score.toFixed(3))}`);
    for (const { field, parts } of excerptsOf(hit, fields, SNIPPET_LENGTH, sortedBy)) {
      const text = parts.map(({ text, isMatch }) => (isMatch ? match(printable(text)) : printable(text))).join("");
      print(`   ${isLabelled ? faint(`${printable(field)}: `) : ""}${text}`);
    }
  }
  const shown = hits.length > 0 && hits.length < total ? `, the first ${hits.length} shown` : "";
  print(faint(`${formatCount(total, "hit")} in ${formatTime(ms)}${shown}`));
  for (const [name, counts] of Object.entries(facets)) await printFacet(ownName(name), counts);
}

/** Prints a result for a program to read. */
export function printResultJson({ total, hits, facets = {} }: Result, fields: readonly Field[]): void {
  const counted = Object.entries(facets).map(([name, counts]) => [ownName(name), counts]);
  printJson({
    total,
    hits: hits.map((hit) => plainHit(hit, fields)),
    ...(counted.length > 0 && { facets: Object.fromEntries(counted) }),
  });
}
