// For the sibling packages. Nothing here is promised to stay.

export { recipeOf } from "./analysis/analyzer.js";
export { snapshotOf } from "./index-writer.js";
export { type DateSpan, dateSpanOf, isDate, refuseDate } from "./schema/dates.js";
export { numberToTerm, parseNumber, termToNumber } from "./schema/number-terms.js";
export { valueAt } from "./schema/paths.js";
export { isId, prepare } from "./schema/prepare.js";
export { type DocumentRules, isStored } from "./schema/rules.js";
export {
  checkBoost,
  type Inversion,
  inversionOf,
  Schema,
} from "./schema/schema.js";
export { indexedTerm, readableTerm } from "./schema/terms.js";
export { type FieldToken, textOf, tokensOf } from "./schema/values.js";
export { countBits, countShared, emptyBits, hasBit, setBit } from "./segment/bit-set.js";
export { type Column, columnOf, numbersOf } from "./segment/column.js";
export { commonIndexOf } from "./segment/common-terms.js";
export { decodeLength } from "./segment/lengths.js";
export { BLOCK_BITS, GROUP_BITS, inverseNormsOf, meanLengthOf, peakBetween, skipLowPeaks } from "./segment/peaks.js";
export { firstPositionOf, type Postings } from "./segment/postings.js";
export { type Address, findDocument, hasLiveDocument, isLive, type Segment } from "./segment/segment.js";
export { documentWithId, type Snapshot, storedDocument } from "./snapshot.js";
