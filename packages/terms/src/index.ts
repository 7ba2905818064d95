export { LimitError } from "@termata/automaton";
export type { TermsEnum } from "./enums/terms-enum.js";
export type { Bytes } from "./format/container.js";
export { CorruptDataError, type Corruption } from "./format/errors.js";
export { type AutomatonKind, CompiledAutomaton } from "./intersect/compiled-automaton.js";
export { type FuzzyMatch, TermDictionary, type TermDictionaryOptions } from "./term-dictionary.js";
