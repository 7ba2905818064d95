// `npm run record:bench`: writes the figures of the last `npm run bench` into docs/performance.md, and draws its chart.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RESULTS_FOLDER, type Results, type Table, toMarkdown } from "@termata/testkit";
import { drawRatios, type Ratios } from "./chart.js";
import { ROOT } from "./repository.js";

/** `<!-- benchmark: the start of a table's title -->`, and the table below it. */
const MARKED_TABLE = /^(<!-- (\w+): (.+) -->\n)(?:\|.*\n)*/gm;
const SERIES = ["plain", "accelerated"];

function tableOf(benchmark: string, title: string): Table {
  const results: Results = JSON.parse(readFileSync(new URL(`${benchmark}.json`, RESULTS_FOLDER), "utf8"));
  const [, table] = Object.entries(results.tables).find(([name]) => name.startsWith(title)) ?? [];
  if (!table || results.isShort) throw new Error(`No full results for "${benchmark}: ${title}". Run npm run bench.`);
  return table;
}

function ratiosOf(benchmark: string, title: string): Ratios[string] {
  const rows = Object.entries(tableOf(benchmark, title));
  return Object.fromEntries(rows.map(([name, row]) => [name, SERIES.map((side) => row.Lucene / row[side])]));
}

const page = join(ROOT, "docs", "performance.md");
const filled = readFileSync(page, "utf8").replace(
  MARKED_TABLE,
  (_, marker: string, benchmark: string, title: string) => `${marker}${toMarkdown(tableOf(benchmark, title))}\n`,
);
const chart = drawRatios("Lucene's time over Termata's, on a log scale", SERIES, {
  "English terms": ratiosOf("terms", "english: µs"),
  "Polish terms": ratiosOf("terms", "polish: µs"),
  "WordNet search": ratiosOf("search", "Top ten"),
});
writeFileSync(page, filled);
writeFileSync(join(ROOT, "docs", "images", "speed.svg"), chart);
