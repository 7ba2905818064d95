import { strToU8, zipSync } from "fflate";

const escaped = (text) => text.replace(/[<&"]/g, (char) => `&#${char.charCodeAt(0)};`);

/**
 * An .xlsx file of `sheets`, each an array of rows. A cell is text, a number, a boolean, `{ number, format }` with a
 * pattern or the id of a built-in one, or `{ xml }`. `parts` replace the files inside.
 */
export function workbook(sheets, { from1904 = false, parts = {} } = {}) {
  const strings = [];
  const formats = [0];
  const cellXml = (cell, place) => {
    if (cell === null) return "";
    if (typeof cell === "string") return `<c r="${place}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    if (typeof cell === "boolean") return `<c r="${place}" t="b"><v>${Number(cell)}</v></c>`;
    return (
      cell.xml ??
      `<c r="${place}" s="${cell.format ? formats.push(cell.format) - 1 : 0}"><v>${cell.number ?? cell}</v></c>`
    );
  };
  const rowXml = (row, i) =>
    `<row r="${i + 1}">${row.map((cell, j) => cellXml(cell, String.fromCharCode(65 + j) + (i + 1))).join("")}</row>`;
  const each = (list, toXml) => list.map(toXml).join("");
  const link = (id, type, target) => `<Relationship Id="${id}" Type="http://example.org/${type}" Target="${target}"/>`;
  const names = Object.keys(sheets);
  const files = Object.fromEntries(
    names.map((name, i) => [
      `xl/worksheets/sheet${i}.xml`,
      `<worksheet><sheetData>${each(sheets[name], rowXml)}</sheetData></worksheet>`,
    ]),
  );
  const idOf = (format, i) => (typeof format === "number" ? format : 164 + i);
  Object.assign(files, {
    "xl/workbook.xml": `<workbook><workbookPr date1904="${Number(from1904)}"/><sheets>${each(names, (name, i) => `<sheet name="${name}" r:id="s${i}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${link("a", "sharedStrings", "/xl/strings.xml")}${link("b", "styles", "styles.xml")}${each(names, (_, i) => link(`s${i}`, "worksheet", `worksheets/sheet${i}.xml`))}</Relationships>`,
    "xl/strings.xml": `<sst>${each(strings, (text) => `<si><t>${escaped(text)}</t></si>`)}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>${each(formats, (format, i) => (typeof format === "number" ? "" : `<numFmt numFmtId="${idOf(format, i)}" formatCode="${escaped(format)}"/>`))}</numFmts><cellXfs>${each(formats, (format, i) => `<xf numFmtId="${idOf(format, i)}"/>`)}</cellXfs></styleSheet>`,
    ...parts,
  });
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]))));
}
