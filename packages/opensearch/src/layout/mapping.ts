import type { Field } from "@termata/index";
import type { DocumentRules } from "@termata/index/internal";
import { isNumeric } from "@termata/search/internal";
import { formsName, greatestName, termsName } from "./names.js";
import { ANALYSIS, TOKEN_READER } from "./token-text.js";

/** The fields of an index that are the engine's own. */
export interface OwnFields {
  /** As JSON text, so that it comes back as it was given, whatever its keys are. */
  readonly document: string;
  /** Grows with each write, and breaks ties. */
  readonly order: number;
  /** Breaks the ties that two writers leave in `order`. */
  readonly writer: number;
}

/** As between the values of an array in the embedded engine. */
const VALUE_GAP = 10_000;

/** The settings of every index. */
export const SETTINGS = {
  analysis: ANALYSIS,
  // Every token counts in a field's length, also one that shares its position.
  similarity: { default: { type: "BM25", discount_overlaps: false } },
  // Automata go as regexps, which are often longer than the default allows.
  max_regex_length: 100_000,
  max_terms_count: 1_000_000,
} as const;

/** The mapping of each of the cluster's fields, by name. */
export function propertiesOf({ schema }: DocumentRules): Record<string, object> {
  return {
    document: { type: "keyword", index: false, doc_values: false },
    order: { type: "long", index: false },
    writer: { type: "integer", index: false },
    ...Object.fromEntries([...schema.fields.values()].flatMap(propertiesOfField)),
  };
}

/** Terms are mapped as `text` whatever their type, as only that is scored by BM25 in every version. */
function propertiesOfField(field: Field): [string, object][] {
  const whole = { type: "text", analyzer: "keyword", index_options: "freqs" };
  const values = isNumeric(field) ? { type: "double" } : { type: "keyword", index: false };
  const terms: [string, object] = [termsName(field), { ...whole, fields: { values } }];
  const forms: [string, object] = [formsName(field), { ...whole, index_options: "docs", norms: false }];
  switch (field.type) {
    case "text": {
      const detail = field.positions ? { position_increment_gap: VALUE_GAP } : { index_options: "freqs" };
      const tokens = { type: "text", analyzer: TOKEN_READER, ...detail };
      return [[termsName(field), tokens], [termsName(field, { asWritten: true }), tokens], forms];
    }
    case "keyword":
      return [terms, forms];
    case "number":
      return [terms, [greatestName(field), { type: "double", index: false }]];
    case "boolean":
      return [terms];
    case "date":
      // Every query on a date is a range.
      return [[termsName(field), { type: "keyword", index: false, doc_values: false, fields: { values } }]];
  }
}
