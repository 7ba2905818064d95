// For the sibling packages. Nothing here is promised to stay.

export { valueAt } from "@termata/index/internal";
export { didYouMean } from "./engine/did-you-mean.js";
export { type Expansion, expandQuery } from "./engine/expand-patterns.js";
export type { Checked, EngineOptionsFor, ResultOptions } from "./engine/options.js";
export type { FacetCounts, ResultFor } from "./engine/results.js";
export { snapshotOfEngine } from "./engine/snapshot-of.js";
export { isNumeric, mapBounds, numericBounds } from "./queries/values.js";
export { type Facet, facetsOf } from "./refine/facets.js";
export { filterQuery } from "./refine/filter.js";
export { type Order, orderOf } from "./refine/order.js";
export {
  automatonDsl,
  booleanDsl,
  checkBuiltIn,
  checkConstant,
  fuzzyDsl,
  refusal,
  rewriteName,
} from "./to-query-dsl.js";
