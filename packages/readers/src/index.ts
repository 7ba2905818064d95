export { type BuildOptions, buildEngine } from "./build-engine.js";
export { type Excerpt, excerptsOf } from "./excerpts.js";
export { ownFields, ownName, plainHit, twinOf, wholeField } from "./fields/typed.js";
export { type OpenSource, openSource } from "./open-source.js";
export { didYouMean } from "./queries/did-you-mean.js";
export { headerNotes } from "./queries/header-notes.js";
export { leavesOf, withAllTerms } from "./queries/leaves.js";
export { comparisonWarnings, fieldMeant, parseTyped, usesOf } from "./queries/parse-typed.js";
export { valueAt } from "./records.js";
export {
  chunksOf,
  type Decoder,
  type FieldUse,
  FORMATS,
  headOf,
  ReadError,
  type ReadOptions,
  type RowSource,
  type Source,
  sameName,
} from "./source.js";
export { type Gunzip, unpacked } from "./unpack.js";
export { DATE_ORDERS } from "./values/dates.js";
