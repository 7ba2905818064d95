// For the sibling packages. Nothing here is promised to stay.

export type { Checked, EngineOptionsFor, ResultOptions } from "./engine/options.js";
export type { FacetCounts, ResultFor } from "./engine/results.js";
export { snapshotOfEngine } from "./engine/snapshot-of.js";
export { checkRules, firstWords } from "./find/find-query.js";
export { fold } from "./find/fold.js";
export { type Probe, type Reading, type ReadingRules, type Role, readingsOf } from "./find/readings.js";
export { cutUnknownWords, requiredWords } from "./find/sought-words.js";
export { checkSynonyms, type Thesaurus } from "./find/synonyms.js";
export { brevityOf, IN_A_ROW, NEAR, NEAR_POSITIONS, OTHER_FIELDS, pairWeight, weightOf } from "./find/weights.js";
export { limitsOf } from "./limits.js";
export { isNumeric, isSpelled, mapBounds, numericBounds } from "./queries/values.js";
export { type Facet, facetsOf } from "./refine/facets.js";
export { filterQuery } from "./refine/filter.js";
export { type Order, orderOf } from "./refine/order.js";
export { idf } from "./scoring/bm25.js";
export { splitsWords } from "./scoring/split-phrase-matcher.js";
export { byRank, type LastWord, lastWordOf } from "./search-box/suggest.js";
export { hasWords, TypedText } from "./search-box/typed-text.js";
export {
  automatonDsl,
  booleanDsl,
  checkBuiltIn,
  checkConstant,
  fuzzyDsl,
  refusal,
  rewriteName,
} from "./to-query-dsl.js";
