// `npm run record:bench`: writes the figures of the last `npm run bench` into the docs, and draws their chart.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fillTables, recordedTables, type TableSource } from "./bench-tables.js";
import { drawRatios, type Ratios } from "./chart.js";
import { PAGES, ROOT } from "./repository.js";

const SERIES = ["plain", "accelerated"];
/** The report and the table behind each panel of the chart. */
const PANELS: Record<string, [report: string, title: string]> = {
  "English terms": ["terms", "english: µs"],
  "GCIDE search": ["race", "Top ten"],
};

const recorded = recordedTables();

function tablesFor(file: string): TableSource {
  return (report, title) => {
    const table = recorded(report, title);
    if (!table) console.warn(`${file}: skipped "${report}: ${title}", which has no full results. Run npm run bench.`);
    return table;
  };
}

function drawChart(file: string): void {
  const panels: Ratios = {};
  for (const [panel, [report, title]] of Object.entries(PANELS)) {
    const table = tablesFor(file)(report, title);
    if (!table) return;
    const rows = Object.entries(table).map(([name, row]) => [name, SERIES.map((side) => row.Lucene / row[side])]);
    panels[panel] = Object.fromEntries(rows);
  }
  writeFileSync(join(ROOT, file), drawRatios("Lucene 10's time over Termata's, on a log scale", SERIES, panels));
}

for (const page of PAGES) {
  const file = join(ROOT, page);
  writeFileSync(file, fillTables(readFileSync(file, "utf8"), tablesFor(page)));
}
drawChart("docs/images/speed.svg");
