export { type Bytes, CorruptDataError, LimitError } from "@termata/terms";
export {
  type Analyzer,
  type AnalyzerOptions,
  createAnalyzer,
  keywordAnalyzer,
  standardAnalyzer,
  type Token,
} from "./analysis/analyzer.js";
export { IndexReader, type Posting } from "./index-reader.js";
export { IndexWriter, type OpenOptions, type SaveOptions } from "./index-writer.js";
export type { Id } from "./schema/prepare.js";
export type { DocumentLimits, IndexOptions } from "./schema/rules.js";
export type { Field, FieldOptions, Fields, FieldType } from "./schema/schema.js";
