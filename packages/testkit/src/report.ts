import { mkdirSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { SEED } from "./random.js";
import { IS_SHORT } from "./timing.js";

/** Figures by row, then by column. */
export type Table = Record<string, Record<string, number>>;

/** What a benchmark leaves on disk. */
export interface Results {
  readonly machine: string;
  readonly node: string;
  readonly seed: number;
  readonly isShort: boolean;
  readonly tables: Record<string, Table>;
}

/** Where benchmarks leave their JSON. */
export const RESULTS_FOLDER: URL = new URL("../../../bench-results/", import.meta.url);

/** Shows a benchmark's tables as they come, and keeps them in `bench-results/<name>.json`. */
export class Report {
  readonly #name: string;
  readonly #results: Results = {
    machine: `${cpus()[0]?.model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`,
    node: process.version,
    seed: SEED,
    isShort: IS_SHORT,
    tables: {},
  };

  constructor(name: string) {
    this.#name = name;
  }

  add(title: string, table: Table): void {
    console.log(`\n${title}\n\n${toMarkdown(table)}`);
    this.#results.tables[title] = table;
    mkdirSync(RESULTS_FOLDER, { recursive: true });
    writeFileSync(new URL(`${this.#name}.json`, RESULTS_FOLDER), `${JSON.stringify(this.#results, null, 2)}\n`);
  }
}

/** Adds a column called `title` to each row that has both figures: `theirs` over `ours`. */
export function addRatio(table: Table, title: string, theirs: string, ours: string): void {
  for (const row of Object.values(table)) if (theirs in row && ours in row) row[title] = row[theirs] / row[ours];
}

/** A figure with about three significant digits. */
export function formatFigure(figure: number): string {
  return figure.toLocaleString(
    "en",
    figure >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: figure >= 10 ? 3 : 2 },
  );
}

/** A table that reads well both in a terminal and as Markdown. */
export function toMarkdown(table: Table): string {
  const columns = [...new Set(Object.values(table).flatMap(Object.keys))];
  const rows = Object.entries(table).map(([name, row]) => [
    name,
    ...columns.map((column) => (column in row ? formatFigure(row[column]) : "–")),
  ]);
  const header = ["", ...columns];
  const widths = header.map((_, i) => Math.max(3, ...[header, ...rows].map((row) => row[i].length)));
  const rule = widths.map((width, i) => (i === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join(" | ")} |`;
  return [header, rule, ...rows].map(line).join("\n");
}
