import type { Field } from "@termata/index";
import { inversionOf } from "@termata/index/internal";
import { hasWords } from "../search-box/typed-text.js";
import type { Searcher } from "../searcher.js";
import { brevityOf } from "./weights.js";

/** What the ranking knows of a field, whatever the word. */
export interface SearchedField {
  readonly brevity: number;
  /** Its boost times its brevity. */
  readonly weight: number;
  /** The tokens that it makes of the typed text. */
  readonly typedLength: number;
}

/** In the order of `fields`, which a reading's `fieldIndex` counts in. */
export function searchedFields(fields: readonly Field[], text: string, searcher: Searcher): SearchedField[] {
  // A field that no document has has no mean.
  const means = fields.map((field) => searcher.statistics(inversionOf(field, { asWritten: false })).meanLength || 1);
  const longest = Math.max(...means);
  return fields.map((field, index) => {
    const brevity = brevityOf(means[index], longest);
    const typedLength = hasWords(field) ? field.analyzer.analyze(text).length : 1;
    return { brevity, weight: field.boost * brevity, typedLength };
  });
}
