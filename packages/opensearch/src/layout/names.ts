import type { Field } from "@termata/index";
import { inversionOf } from "@termata/index/internal";
import type { Id } from "@termata/search";

const MAX_KEY_BYTES = 512;
const encoder = /* @__PURE__ */ new TextEncoder();

/** The cluster's field for the terms of `field`: where its analyzer stems, either the stems or the words as written. */
export function termsName(field: Field, scope: { readonly asWritten: boolean } = { asWritten: false }): string {
  const isApart = inversionOf(field, scope) !== inversionOf(field, { asWritten: false });
  return `${isApart ? "written" : "terms"}_${plainName(field)}`;
}

/** The cluster's field for the values of `field` by document, which sorts, facets and ranges of numbers read. */
export function valuesName(field: Field): string {
  return `${termsName(field)}.values`;
}

/** The cluster's field for the greatest value of a number field, which only a document with several values has. */
export function greatestName(field: Field): string {
  return `greatest_${plainName(field)}`;
}

/** The cluster's field for the other forms of the words in `field`, by which `find` forgives. */
export function formsName(field: Field): string {
  return `forms_${plainName(field)}`;
}

/** A cluster reads dots, stars and more in a name, so all but letters and digits are spelled as numbers. */
function plainName({ name }: Field): string {
  return name.replace(/[^A-Za-z\d]/g, (char) => `_${char.charCodeAt(0).toString(16)}_`);
}

/** The cluster's `_id` for `id`: its JSON, which tells 7 from "7". */
export function keyOf(id: Id): string {
  return JSON.stringify(id);
}

/** The id that `keyOf` made `key` of. */
export function idOf(key: string): Id {
  return JSON.parse(key);
}

/** Whether a cluster takes `key`. */
export function isShortEnough(key: string): boolean {
  return 3 * key.length <= MAX_KEY_BYTES || encoder.encode(key).length <= MAX_KEY_BYTES;
}

/** Returns `key` if a cluster takes it, and throws otherwise. */
export function checkKey(key: string): string {
  if (isShortEnough(key)) return key;
  throw new RangeError(`The id ${key.slice(0, 60)}… is too long for a cluster, which takes ${MAX_KEY_BYTES} bytes`);
}
