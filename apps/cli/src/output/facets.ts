import type { ValueCount } from "@termata/search";
import { formatNumber } from "./format.js";
import { outputStyles, print, printable, widthOf } from "./terminal.js";

const BAR_WIDTH = 20;
const LONGEST_LABEL = 40;
const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

/** Prints the values of a field with their counts, and a bar for each. */
export async function printFacet(name: string, counts: readonly ValueCount[]): Promise<void> {
  const { strong, faint } = outputStyles();
  print(`\n${strong(printable(name))}`);
  if (counts.length === 0) return print(faint("  no values"));
  const labels = counts.map(({ value }) => labelOf(value));
  const widths = await Promise.all(labels.map(widthOf));
  const most = counts[0].count;
  for (const [i, { count }] of counts.entries()) {
    const label = labels[i] + " ".repeat(Math.max(...widths) - widths[i]);
    print(`  ${label}  ${formatNumber(count).padStart(formatNumber(most).length)}  ${faint(barOf(count / most))}`);
  }
}

function labelOf(value: ValueCount["value"]): string {
  const chars = [...printable(String(value).replace(/T00:00:00\.000Z$/, ""))];
  return chars.length > LONGEST_LABEL ? `${chars.slice(0, LONGEST_LABEL - 1).join("")}…` : chars.join("");
}

function barOf(share: number): string {
  const eighths = Math.max(1, Math.round(8 * BAR_WIDTH * share));
  return "█".repeat(Math.floor(eighths / 8)) + EIGHTHS[eighths % 8];
}
