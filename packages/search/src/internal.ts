// For the command line and the demo. Nothing here is promised to stay.

export { valueAt } from "@termata/index/internal";
export { didYouMean } from "./engine/did-you-mean.js";
export { type Expansion, expandQuery } from "./engine/expand-patterns.js";
