import { existsSync, readFileSync } from "node:fs";
import { RESULTS_FOLDER, type Results, type Table, toMarkdown } from "@termata/testkit";

/** Gives the table of a report whose title starts with `title`, if there is one to show. */
export type TableSource = (report: string, title: string) => Table | undefined;

/** `<!-- report: the start of a table's title -->`, and the table below it, which a blank line may set apart. */
const MARKED_TABLE = /^(<!-- ([\w-]+): (.+) -->\n)(?:\n?(?:\|.*\n)+)?/gm;

/** The tables that the last full run of each benchmark left in `folder`. The figures of a short run mean little. */
export function recordedTables(folder: URL = RESULTS_FOLDER): TableSource {
  return (report, title) => {
    const file = new URL(`${report}.json`, folder);
    if (!existsSync(file)) return undefined;
    const { isShort, tables }: Results = JSON.parse(readFileSync(file, "utf8"));
    return isShort ? undefined : Object.entries(tables).find(([name]) => name.startsWith(title))?.[1];
  };
}

/** `markdown` with each marked table written anew. One that `tableOf` lacks stays as it is. */
export function fillTables(markdown: string, tableOf: TableSource): string {
  return markdown.replace(MARKED_TABLE, (old, marker: string, report: string, title: string) => {
    const table = tableOf(report, title);
    return table ? `${marker}${toMarkdown(table)}\n` : old;
  });
}
