export { type BuildOptions, buildEngine } from "./build-engine.js";
export { type Excerpt, excerptsOf } from "./excerpts.js";
export { type OpenSource, openSource } from "./open-source.js";
export {
  type Decoder,
  FORMATS,
  type Format,
  headOf,
  ReadError,
  type ReadOptions,
  type RowSource,
  type Source,
  sameName,
} from "./source.js";
