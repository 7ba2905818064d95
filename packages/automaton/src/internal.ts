// For the sibling packages. Nothing here is promised to stay.
export { tablesOf } from "./core/automaton.js";
export { adopt } from "./core/seal.js";
export { StateStepper } from "./core/state-stepper.js";
export {
  distancesToAccept,
  type Incoming,
  incomingEdges,
  longestToAccept,
  type Tables,
  TablesWriter,
} from "./core/tables.js";
export { startingWith } from "./languages/basic.js";
export { resolveEditOptions } from "./languages/levenshtein.js";
export { checkBounds } from "./languages/term-range.js";
export { WordGraphBuilder } from "./languages/word-graph.js";
export { charSetsByTarget } from "./questions/arrows.js";
export { type CaseTable, readCaseTable, withAllCases } from "./support/case-folding.js";
export { type CharRange, type CharSet, negateCharSet, toCharSet } from "./support/char-sets.js";
export { Budget, unlessPastLimit } from "./support/limits.js";
