import type { Bounds } from "@termata/automaton";
import type { Field } from "@termata/index";
import { indexedTerm, inversionOf, termToNumber } from "@termata/index/internal";
import { isNumeric, isSpelled, mapBounds, numericBounds } from "@termata/search/internal";
import { termsName, valuesName } from "../layout/names.js";
import { checkSendable } from "../layout/token-text.js";
import { anyOf, type Dsl, NOTHING } from "./dsl.js";

/** `term` as the cluster spells it, or `undefined` if it is no value of `field`, which holds no dates. */
export function clusterTerm(field: Field, term: string): string | undefined {
  if (isSpelled(field)) return checkSendable(term);
  const indexed = indexedTerm(inversionOf(field, { asWritten: false }), term);
  if (indexed === "") return undefined;
  return field.type === "number" ? String(termToNumber(indexed)) : indexed;
}

/** The documents that have any of `terms` in `field`. A date may be a whole year, month or day. */
export function setDsl(field: Field, terms: readonly string[]): Dsl {
  if (field.type === "date") return anyOf(terms.map((term) => rangeDsl(field, { gte: term, lte: term })));
  return { terms: { [termsName(field)]: terms.flatMap((term) => clusterTerm(field, term) ?? []) } };
}

/** The documents that have a term of `field` within `bounds`. */
export function rangeDsl(field: Field, bounds: Bounds<string | number>): Dsl {
  if (!isNumeric(field)) {
    const texts = mapBounds(bounds, (bound) => checkSendable(String(bound)));
    return { range: { [termsName(field, { asWritten: true })]: texts } };
  }
  const { gte, gt, lte, lt } = numericBounds(bounds, { field: field.name, type: field.type });
  if ((gte ?? gt) === Infinity || (lte ?? lt) === -Infinity) return NOTHING;
  // JSON has no infinity, and no value is infinite.
  const finite = mapBounds({ gte, gt, lte, lt }, (bound) => (Number.isFinite(bound) ? bound : undefined));
  return { range: { [valuesName(field)]: finite } };
}
