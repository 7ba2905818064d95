import { pathToFileURL } from "node:url";
import { TemporaryFolder } from "@termata/testkit";
import { expect, it, onTestFinished } from "vitest";
import { fillTables, recordedTables } from "../src/bench-tables.js";

it("fills the marked tables that have full results, and leaves the others as they are", () => {
  const folder = new TemporaryFolder();
  onTestFinished(() => folder.remove());
  const tables = { "Speed, µs": { term: { ours: 12 } } };
  folder.write("full-run.json", JSON.stringify({ isShort: false, tables }));
  folder.write("short.json", JSON.stringify({ isShort: true, tables }));
  const kept = ["short: Speed", "absent: Speed", "full-run: Size"]
    .map((mark) => `<!-- ${mark} -->\n| old |\n`)
    .join("\n");

  const page = `<!-- full-run: Speed -->\n| old |\n| old |\n\n${kept}`;
  expect(fillTables(page, recordedTables(pathToFileURL(`${folder.path}/`)))).toBe(
    `<!-- full-run: Speed -->\n|      | ours |\n| ---- | ---: |\n| term |   12 |\n\n${kept}`,
  );
});

it("replaces a table that a blank line parts from its mark, and no text", () => {
  const fill = (page: string) => fillTables(page, () => ({ term: { ours: 12 } }));
  const filled = fill("<!-- a: Speed -->\n\nText\n");
  expect(filled).toMatch(/-->\n(?:\|.*\n){3}\nText\n$/);
  expect(fill("<!-- a: Speed -->\n\n| old |\n\nText\n")).toBe(filled);
});
