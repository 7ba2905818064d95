// For the sibling packages. Nothing here is promised to stay.
export { buildSpellings, flatSpeller, type Spellings } from "./accelerators/spellings.js";
export { arraysOf, interruptible, nearTerms, termsAt, termsWithin } from "./access.js";
export { RunsEnum } from "./enums/runs-enum.js";
export { BaseTermsEnum } from "./enums/terms-enum.js";
export { ContainerReader, type Format, writeContainer } from "./format/container.js";
export { readCodePoints, readSpellings } from "./format/dictionary-format.js";
export { checkSound } from "./format/errors.js";
export { type PackedInts, pack, packedInts } from "./format/packed.js";
export { type LooseMatch, type Looseness, looseMatches } from "./fuzzy/loose-walk.js";
export type { NearTerm } from "./fuzzy/matches.js";
export type { Speller } from "./graph/speller.js";
export { dictionaryFrom, dictionaryOfSorted } from "./term-dictionary.js";
