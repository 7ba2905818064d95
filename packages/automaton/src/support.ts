// General helpers for the sibling packages, which have nothing to do with automata. Nothing here is promised to stay.
export {
  checkArray,
  checkBound,
  checkFlag,
  checkInteger,
  checkIterable,
  checkNumber,
  checkOptions,
  checkString,
  checkType,
  kindOf,
} from "./support/checks.js";
export {
  compareCodePoints,
  isLongerThan,
  MAX_CODE_POINT,
  sortDistinct,
  toCodePoints,
} from "./support/code-points.js";
export { Heap } from "./support/heap.js";
export { IntList, lowerBound, scratchInts, sortInts } from "./support/ints.js";
export { checkSpelling } from "./support/option-names.js";
export { SequenceTable } from "./support/sequence-table.js";
export { sortFew } from "./support/sort-few.js";
