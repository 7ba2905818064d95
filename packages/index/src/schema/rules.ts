import { checkArray, checkBound, checkSpelling, checkString, checkType, kindOf } from "@termata/automaton/support";
import type { Analyzer } from "../analysis/analyzer.js";
import { type Fields, Schema } from "./schema.js";

/** Limits on documents. They are not saved. */
export interface DocumentLimits {
  /** Characters in one term. The default is 32,766. */
  readonly maxTermLength?: number;
}

/** What to index, and how. */
export interface IndexOptions extends DocumentLimits {
  readonly fields: Fields;
  /** The field that identifies a document. The default is `"id"`. */
  readonly id?: string;
  /** For the text fields that name none. The default is `standardAnalyzer`. */
  readonly analyzer?: Analyzer;
  /** The paths that a stored document keeps, with its id. The default is all of it. What is left out is still searched. */
  readonly store?: readonly string[];
  /** Spend build time and up to 46 more bytes a term on faster lookups and fuzzy, suffix and infix search. */
  readonly accelerate?: boolean;
}

/** What a document is held against. */
export interface DocumentRules {
  readonly schema: Schema;
  readonly idField: string;
  /** The paths of the id and of the fields. */
  readonly paths: readonly string[];
  /** The paths that are stored, the id's first. Missing where documents are stored whole. */
  readonly store: readonly string[] | undefined;
  readonly maxTermLength: number;
}

/** Checks `options`, and fills in their defaults. */
export function rulesOf(options: IndexOptions): DocumentRules {
  checkType(kindOf(options) === "an object", "options", 'an object such as { fields: ["title", "text"] }', options);
  // One object may serve `fromBytes` too, so `analyzers` is no slip.
  checkSpelling(options, ["fields", "id", "analyzer", "store", "accelerate", "maxTermLength", "analyzers"]);
  const { fields, id = "id", analyzer, store, maxTermLength = 32_766 } = options;
  checkString(id, "id");
  if (store !== undefined) checkArray(store, "store");
  for (const path of store ?? []) checkString(path, "A path in store");
  const schema = new Schema(fields, analyzer);
  return {
    schema,
    idField: id,
    paths: [id, ...schema.fields.keys()],
    store: store && [...new Set([id, ...store])],
    maxTermLength: checkBound(maxTermLength, "maxTermLength"),
  };
}

/** Whether stored documents keep what is at `path`. */
export function isStored({ store }: Pick<DocumentRules, "store">, path: string): boolean {
  return !store || store.some((kept) => path === kept || path.startsWith(`${kept}.`));
}
