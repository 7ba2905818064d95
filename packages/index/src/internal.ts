// For the sibling packages. Nothing here is promised to stay.

export { snapshotOf } from "./index-writer.js";
export { numberToTerm, parseNumber } from "./schema/number-terms.js";
export {
  checkBoost,
  holdsNumbers,
  type Inversion,
  indexedTerm,
  inversionOf,
  readableTerm,
  Schema,
} from "./schema/schema.js";
export { type FieldToken, tokensOf, valueAt } from "./schema/values.js";
export { countBits, emptyBits, hasBit, setBit } from "./segment/bit-set.js";
export { type Column, columnOf, numbersOf } from "./segment/column.js";
export { commonIndexOf } from "./segment/common-terms.js";
export { decodeLength } from "./segment/lengths.js";
export { BLOCK_BITS, GROUP_BITS, inverseNormsOf, meanLengthOf, peakBetween } from "./segment/peaks.js";
export { firstPositionOf, type Postings } from "./segment/postings.js";
export { hasLiveDocument, isLive, type Segment } from "./segment/segment.js";
export { type Address, documentWithId, findDocument, type Snapshot, storedDocument } from "./snapshot.js";
