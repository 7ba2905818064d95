// For the sibling packages. Nothing here is promised to stay.
export { checkDepth, checkLength, maxDepthOf, maxLengthOf } from "./limits.js";
export { eliminateStates } from "./printing/state-elimination.js";
