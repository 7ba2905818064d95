import type { Bytes } from "@termata/terms";
import { ContainerReader, checkSound, type Format, writeContainer } from "@termata/terms/internal";
import {
  type Analyzer,
  createAnalyzer,
  keywordAnalyzer,
  type Recipe,
  recipeOf,
  standardAnalyzer,
} from "./analysis/analyzer.js";
import type { Field, FieldOptions, Fields, FieldType } from "./schema/schema.js";
import type { Segment } from "./segment/segment.js";
import { readSegment, segmentArrays } from "./segment/segment-format.js";
import { parseJsonBytes } from "./segment/stored-documents.js";

const INDEX_FORMAT: Format = { magic: "TMTI", name: "index" };

interface SavedField {
  readonly name: string;
  readonly type: FieldType;
  readonly boost: number;
  readonly search?: boolean;
  readonly positions?: boolean;
  readonly recipe?: Recipe;
  /** Only text fields have one. */
  readonly analyzer?: "standard" | "keyword" | "custom" | "stemming";
}

/** The first array of a saved index, as JSON. */
interface Manifest {
  readonly id: string;
  readonly accelerate: boolean;
  readonly store?: readonly string[];
  readonly settings?: unknown;
  readonly fields: readonly SavedField[];
  readonly segmentCount: number;
}

/** What is saved of an index. */
interface SavedIndex<F> {
  readonly id: string;
  readonly accelerate: boolean;
  readonly store?: readonly string[];
  readonly settings?: unknown;
  readonly fields: F;
  readonly segments: readonly Segment[];
}

/** Custom analyzers, by the name of their field. */
export type Analyzers = Readonly<Record<string, Analyzer>>;

/** Linear, and with no string larger than the list of fields. */
export function saveIndex({
  id,
  accelerate,
  store,
  settings,
  fields,
  segments,
}: SavedIndex<readonly Field[]>): Uint8Array<ArrayBuffer> {
  const manifest: Manifest = {
    id,
    accelerate,
    store,
    settings,
    fields: fields.map(saveField),
    segmentCount: segments.length,
  };
  return writeContainer(INDEX_FORMAT, [
    new TextEncoder().encode(JSON.stringify(manifest)),
    ...segments.flatMap(segmentArrays),
  ]);
}

/** Opens what `saveIndex` gave, as views on `bytes`. */
export function openIndex(bytes: Bytes, analyzers: { analyzers?: Analyzers; analyzer?: Analyzer }): SavedIndex<Fields> {
  const reader = new ContainerReader(INDEX_FORMAT, bytes);
  const manifest = parseJsonBytes(reader.bytes()) as Manifest | undefined;
  checkSound(isManifest(manifest), "its list of fields cannot be read");
  const { id, accelerate, store, settings, fields, segmentCount } = manifest;
  const slotCount = fields.length + fields.filter(({ analyzer }) => analyzer === "stemming").length;
  const segments: Segment[] = [];
  while (segments.length < segmentCount) segments.push(readSegment(reader, slotCount));
  reader.finish();
  return {
    id,
    accelerate,
    store,
    settings,
    fields: new Map(fields.map((field) => [field.name, openField(field, analyzers)])),
    segments,
  };
}

function saveField({ name, type, boost, search, positions, analyzer }: Field): SavedField {
  const saved = { name, type, boost, search, positions };
  if (type !== "text") return saved;
  if (analyzer === standardAnalyzer) return { ...saved, analyzer: "standard" };
  if (analyzer === keywordAnalyzer) return { ...saved, analyzer: "keyword" };
  return { ...saved, analyzer: analyzer.unstemmed ? "stemming" : "custom", recipe: recipeOf(analyzer) };
}

function openField(
  { name, analyzer: kind, recipe, type, boost, search, positions }: SavedField,
  given: { analyzers?: Analyzers; analyzer?: Analyzer },
): FieldOptions {
  const options = { type, boost, search, positions };
  if (type !== "text") return options;
  if (kind === "standard" || kind === "keyword")
    return { ...options, analyzer: kind === "standard" ? standardAnalyzer : keywordAnalyzer };
  const named = given.analyzers && Object.hasOwn(given.analyzers, name) ? given.analyzers[name] : undefined;
  const analyzer = named ?? (recipe ? createAnalyzer(recipe) : given.analyzer);
  if (analyzer && (kind === "stemming") === Boolean(analyzer.unstemmed)) return { ...options, analyzer };
  const quoted = JSON.stringify(name);
  const saved = `a custom analyzer that ${kind === "stemming" ? "stems" : "does not stem"}`;
  throw new TypeError(
    `Field ${quoted} was saved with ${saved}. Pass the same one, as { analyzers: { ${quoted}: analyzer } }`,
  );
}

function isManifest(manifest: Manifest | undefined): manifest is Manifest {
  const isField = (field: SavedField | undefined, i: number, fields: readonly SavedField[]): boolean =>
    /^(text(standard|keyword|custom|stemming)|keyword|number|date|boolean)$/.test(
      `${field?.type}${field?.analyzer ?? ""}`,
    ) &&
    typeof field?.name === "string" &&
    fields.findIndex(({ name }) => name === field.name) === i;
  return typeof manifest?.id === "string" && Array.isArray(manifest.fields) && manifest.fields.every(isField);
}
