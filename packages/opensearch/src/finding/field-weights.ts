import type { Field } from "@termata/index";
import { brevityOf, hasWords } from "@termata/search/internal";
import { termsName } from "../layout/names.js";
import type { Requests } from "../searching/requests.js";

/** What a word is worth in each of `fields`: its boost, and more where its values are short. */
export async function fieldWeights(fields: readonly Field[], requests: Requests): Promise<Map<Field, number>> {
  const names = fields.filter(hasWords).map((field) => termsName(field));
  const lengths = fields.length > 1 && names.length > 0 ? await requests.meanLengths(names) : {};
  const means = fields.map((field) => lengths[termsName(field)] ?? 1);
  const longest = Math.max(...means);
  return new Map(fields.map((field, i) => [field, field.boost * brevityOf(means[i], longest)]));
}
