// For the sibling packages. Nothing here is promised to stay.

export {
  arraysOf,
  cursorOf,
  dictionaryOfOutline,
  interruptible,
  nearTerms,
  outlineOf,
  tableArraysOf,
  termsAt,
  termsWithin,
  withSavedTable,
  withTable,
} from "./access.js";
export { countsOf, narrowed, type PackedInts, packedInts, packedLike } from "./arrays/packed.js";
export { sortSpellings } from "./arrays/sort-spellings.js";
export {
  flatSpeller,
  type LetteredWords,
  pushCodePoints,
  type Speller,
  type Spellings,
  SpellingsBuilder,
  spell,
  spells,
  toLetters,
  translate,
} from "./arrays/spellings.js";
export { finish, inSlices, STEP_COST, type Steps } from "./arrays/steps.js";
export { RunsEnum } from "./enums/runs-enum.js";
export { BaseTermsEnum } from "./enums/terms-enum.js";
export { ContainerReader, type Format, writeContainer } from "./format/container.js";
export { checkCodePoints, readCodePoints, readSpellings } from "./format/dictionary-format.js";
export { checkSound, inPart } from "./format/errors.js";
export type { NearTerm } from "./fuzzy/matches.js";
export type { TermCursor } from "./graph/term-cursor.js";
export { type LooseMatch, type Looseness, looseMatches } from "./loose-matches.js";
export { buildDictionary, dictionaryFrom } from "./term-dictionary.js";
