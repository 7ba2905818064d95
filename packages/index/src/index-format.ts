import type { Bytes } from "@termata/terms";
import { ContainerReader, checkSound, type Format, writeContainer } from "@termata/terms/internal";
import { type Analyzer, keywordAnalyzer, standardAnalyzer } from "./analysis/analyzer.js";
import type { Field, FieldOptions, Fields, FieldType } from "./schema/schema.js";
import type { Segment } from "./segment/segment.js";
import { readSegment, segmentArrays } from "./segment/segment-format.js";
import { parseJsonBytes } from "./segment/stored-documents.js";

const INDEX_FORMAT: Format = { magic: "TMTI", name: "index" };

interface SavedField {
  readonly name: string;
  readonly type: FieldType;
  readonly boost: number;
  /** Only text fields have one. */
  readonly analyzer?: "standard" | "keyword" | "custom" | "stemming";
}

/** The first array of a saved index, as JSON. */
interface Manifest {
  readonly id: string;
  readonly accelerate: boolean;
  readonly fields: readonly SavedField[];
  readonly segmentCount: number;
}

/** What is saved of an index. */
interface SavedIndex<F> {
  readonly id: string;
  readonly accelerate: boolean;
  readonly fields: F;
  readonly segments: readonly Segment[];
}

/** Custom analyzers, by the name of their field. */
export type Analyzers = Readonly<Record<string, Analyzer>>;

/** Linear, and with no string larger than the list of fields. */
export function saveIndex({ id, accelerate, fields, segments }: SavedIndex<readonly Field[]>): Uint8Array<ArrayBuffer> {
  const manifest: Manifest = { id, accelerate, fields: fields.map(saveField), segmentCount: segments.length };
  return writeContainer(INDEX_FORMAT, [
    new TextEncoder().encode(JSON.stringify(manifest)),
    ...segments.flatMap(segmentArrays),
  ]);
}

/** Opens what `saveIndex` gave, as views on `bytes`. */
export function openIndex(bytes: Bytes, analyzers: Analyzers): SavedIndex<Fields> {
  const reader = new ContainerReader(INDEX_FORMAT, bytes);
  const manifest = parseJsonBytes(reader.bytes()) as Manifest | undefined;
  checkSound(isManifest(manifest), "its list of fields cannot be read");
  const { id, accelerate, fields, segmentCount } = manifest;
  const slotCount = fields.length + fields.filter(({ analyzer }) => analyzer === "stemming").length;
  const segments: Segment[] = [];
  while (segments.length < segmentCount) segments.push(readSegment(reader, slotCount));
  reader.finish();
  return {
    id,
    accelerate,
    fields: new Map(fields.map((field) => [field.name, openField(field, analyzers)])),
    segments,
  };
}

function saveField({ name, type, boost, analyzer }: Field): SavedField {
  if (type !== "text") return { name, type, boost };
  if (analyzer === standardAnalyzer) return { name, type, boost, analyzer: "standard" };
  if (analyzer === keywordAnalyzer) return { name, type, boost, analyzer: "keyword" };
  return { name, type, boost, analyzer: analyzer.unstemmed ? "stemming" : "custom" };
}

function openField({ name, type, boost, analyzer: kind }: SavedField, analyzers: Analyzers): FieldOptions {
  if (type !== "text") return { type, boost };
  if (kind === "standard" || kind === "keyword")
    return { boost, analyzer: kind === "standard" ? standardAnalyzer : keywordAnalyzer };
  const analyzer = Object.hasOwn(analyzers, name) ? analyzers[name] : undefined;
  if (analyzer && (kind === "stemming") === Boolean(analyzer.unstemmed)) return { boost, analyzer };
  const quoted = JSON.stringify(name);
  const saved = `a custom analyzer that ${kind === "stemming" ? "stems" : "does not stem"}`;
  throw new TypeError(
    `Field ${quoted} was saved with ${saved}. Pass the same one, as { analyzers: { ${quoted}: analyzer } }`,
  );
}

function isManifest(manifest: Manifest | undefined): manifest is Manifest {
  const isField = (field: SavedField | undefined, i: number, fields: readonly SavedField[]): boolean =>
    /^(text(standard|keyword|custom|stemming)|keyword|number)$/.test(`${field?.type}${field?.analyzer ?? ""}`) &&
    typeof field?.name === "string" &&
    fields.findIndex(({ name }) => name === field.name) === i;
  return typeof manifest?.id === "string" && Array.isArray(manifest.fields) && manifest.fields.every(isField);
}
