import type { FieldOptions } from "@termata/search";
import Slugger from "github-slugger";
import { sameName } from "../names.js";
import { ReadError } from "../read-error.js";
import type { ReadOptions } from "../read-options.js";
import type { Row, RowSource, Source } from "../source.js";
import type { TextFile } from "../text/text-file.js";
import { splitFrontMatter } from "./front-matter.js";
import { type Outline, outlineOf } from "./outline.js";

const PAGE_FIELDS: ReadonlyMap<string, FieldOptions> = new Map([
  ["title", { type: "text", boost: 2 }],
  ["text", { type: "text" }],
]);
const SECTION_FIELDS: ReadonlyMap<string, FieldOptions> = new Map([
  ...PAGE_FIELDS,
  ["page", { type: "text" }],
  ["url", { type: "keyword", search: false }],
]);

/** A page of HTML or Markdown as one document, or as one for each heading. It is parsed once, and its text is kept. */
export async function readPage(
  source: Source,
  file: TextFile,
  isMarkdown: boolean,
  { sections = false, onNote }: ReadOptions,
): Promise<RowSource> {
  const { name } = source;
  const text = await file.whole();
  const { fields: settings, body, fault } = await splitFrontMatter(text);
  if (fault) onNote?.(`${name}: its front matter is read as text, as it is not valid (${fault})`);
  const html = isMarkdown ? (await import("./markdown.js")).toHtml(body) : body;
  let outline: Outline;
  try {
    outline = outlineOf(html, sections && !isMarkdown);
  } catch (error) {
    throw error instanceof RangeError ? new ReadError(name, undefined, error.message) : error;
  }

  const fields = sections ? SECTION_FIELDS : PAGE_FIELDS;
  const titleKey = Object.keys(settings).find((key) => sameName(key, "title") && typeof settings[key] !== "object");
  const firstHeading = outline.sections.find(({ level }) => level === 1)?.heading;
  const title = String((titleKey && settings[titleKey]) ?? "") || outline.title || firstHeading || "";
  const isTaken = (key: string): boolean => ["id", ...fields.keys()].some((own) => sameName(own, key));
  const others = Object.fromEntries(
    Object.entries(settings).flatMap(([key, value]) =>
      key === titleKey ? [] : [[isTaken(key) ? `original ${key}` : key, value]],
    ),
  );
  const records = sections
    ? sectionRecords(source, outline, title || name.replace(/^.*[/\\]/s, ""), isMarkdown)
    : [{ title, text: outline.sections.flatMap(({ heading, text }) => [heading, text].filter(Boolean)).join("\n") }];
  const toRow = (record: Record<string, string>): Row => ({
    record: { ...Object.fromEntries(Object.entries(record).filter(([, value]) => value !== "")), ...others },
  });
  const rows = (): Row[][] => [records.map(toRow).filter(({ record }) => Object.keys(record).length > 0)];
  return { name, decimalHint: ".", fields, rows };
}

function sectionRecords(source: Source, outline: Outline, page: string, isMarkdown: boolean): Record<string, string>[] {
  const link = (source.link ?? source.name).split("/").map(encodeURIComponent).join("/");
  const [anchors, ids] = [new Slugger(), new Slugger()];
  return outline.sections.flatMap(({ level, heading, anchor: given, text }) => {
    if (heading === "" && text === "" && outline.sections.length > 1) return [];
    // A site gives every heading of Markdown an anchor, most of them as GitHub does. In HTML it has one or it has not.
    const anchor = given ?? (isMarkdown && level > 0 ? anchors.slug(heading) : "");
    return {
      id: level === 0 ? source.name : `${source.name}#${ids.slug(anchor || heading, true)}`,
      title: heading || page,
      page,
      text,
      url: anchor === "" ? link : `${link}#${encodeURIComponent(anchor)}`,
    };
  });
}
