import { checkSound } from "@termata/terms/internal";
import {
  type Analyzer,
  createAnalyzer,
  keywordAnalyzer,
  type Recipe,
  recipeOf,
  standardAnalyzer,
} from "../analysis/analyzer.js";
import type { DocumentRules, IndexOptions } from "../schema/rules.js";
import { FIELD_TYPES, type Field, type FieldOptions, type FieldType } from "../schema/schema.js";
import { parseJsonBytes } from "../segment/stored-documents.js";

const ANALYZER_KINDS = ["standard", "keyword", "custom", "stemming"] as const;

interface SavedField {
  readonly name: string;
  readonly type: FieldType;
  readonly boost: number;
  readonly search?: boolean;
  readonly positions?: boolean;
  /** Only text fields have one. */
  readonly analyzer?: (typeof ANALYZER_KINDS)[number];
  /** What makes a custom analyzer again, if it is only plain options. */
  readonly recipe?: Recipe;
}

/** How an index was declared. Version 1 has none of what is optional here. */
export interface Declaration {
  readonly id: string;
  readonly accelerate: boolean;
  readonly store?: readonly string[];
  readonly fields: readonly SavedField[];
  readonly settings?: unknown;
}

/** The first part of a saved index, as JSON. */
export interface Manifest extends Declaration {
  readonly compressed?: boolean;
  readonly segmentCount: number;
}

/** Custom analyzers, by the name of their field. */
export type Analyzers = Readonly<Record<string, Analyzer>>;

/** The analyzers that whoever opens an index brings along. */
interface GivenAnalyzers {
  readonly analyzers?: Analyzers;
  readonly analyzer?: Analyzer;
}

/** What to save of `rules`. */
export function declarationOf(
  { idField, store, schema }: DocumentRules,
  accelerate: boolean,
  settings: unknown,
): Declaration {
  return { id: idField, accelerate, store, fields: Array.from(schema.fields.values(), saveField), settings };
}

/** The options that make the declared index again. Throws a `TypeError` if an analyzer is not `given`. */
export function optionsOf({ id, accelerate, store, fields }: Declaration, given: GivenAnalyzers): IndexOptions {
  return { id, accelerate, store, fields: new Map(fields.map((field) => [field.name, openField(field, given)])) };
}

/** The name of the field in each slot. */
export function fieldsBySlot({ fields }: Declaration): string[] {
  return fields.flatMap(({ name, analyzer }) => (analyzer === "stemming" ? [name, name] : [name]));
}

/** Checks all that `optionsOf` passes on, so that damage is never taken for a bad argument. */
export function parseManifest(bytes: Uint8Array): Manifest {
  const manifest = parseJsonBytes(bytes) as Manifest | undefined;
  checkSound(
    typeof manifest?.id === "string" &&
      [manifest.accelerate, manifest.compressed].every(isFlag) &&
      (manifest.store === undefined || areStrings(manifest.store)) &&
      Number.isInteger(manifest.segmentCount) &&
      Array.isArray(manifest.fields) &&
      manifest.fields.length > 0 &&
      manifest.fields.every(isField) &&
      new Set(manifest.fields.map(({ name }) => name)).size === manifest.fields.length,
    "it cannot be read",
  );
  return manifest;
}

function saveField({ name, type, boost, search, positions, analyzer }: Field): SavedField {
  const saved = { name, type, boost, search, positions };
  if (type !== "text") return saved;
  if (analyzer === standardAnalyzer) return { ...saved, analyzer: "standard" };
  if (analyzer === keywordAnalyzer) return { ...saved, analyzer: "keyword" };
  return { ...saved, analyzer: analyzer.unstemmed ? "stemming" : "custom", recipe: recipeOf(analyzer) };
}

function openField(field: SavedField, given: GivenAnalyzers): FieldOptions {
  const { type, boost, search, positions } = field;
  return { type, boost, search, positions, analyzer: type === "text" ? analyzerOf(field, given) : undefined };
}

function analyzerOf(
  { name, analyzer: kind, recipe }: SavedField,
  { analyzers, analyzer: general }: GivenAnalyzers,
): Analyzer {
  if (kind === "standard") return standardAnalyzer;
  if (kind === "keyword") return keywordAnalyzer;
  const named = analyzers && Object.hasOwn(analyzers, name) ? analyzers[name] : undefined;
  const analyzer =
    named ??
    (recipe
      ? createAnalyzer({ foldAccents: recipe.foldAccents, stopWords: recipe.stopWords, splitWords: recipe.splitWords })
      : general);
  if (analyzer && (kind === "stemming") === Boolean(analyzer.unstemmed)) return analyzer;
  const quoted = JSON.stringify(name);
  const saved = `a custom analyzer that ${kind === "stemming" ? "stems" : "does not stem"}`;
  throw new TypeError(
    `Field ${quoted} was saved with ${saved}. Pass the same one, as { analyzer } or { analyzers: { ${quoted}: analyzer } }`,
  );
}

function isField(field: SavedField | undefined): boolean {
  if (typeof field?.name !== "string" || field.name === "" || !FIELD_TYPES.includes(field.type)) return false;
  const { type, boost, search, positions, analyzer, recipe } = field;
  return (
    typeof boost === "number" &&
    boost >= 0 &&
    [search, positions, recipe?.foldAccents, recipe?.splitWords].every(isFlag) &&
    (type === "text" ? ANALYZER_KINDS.some((kind) => kind === analyzer) : analyzer === undefined) &&
    (!recipe || areStrings(recipe.stopWords))
  );
}

function isFlag(value: unknown): boolean {
  return value === undefined || typeof value === "boolean";
}

function areStrings(values: unknown): boolean {
  return Array.isArray(values) && values.every((value) => typeof value === "string");
}
