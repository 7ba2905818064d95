import { fileURLToPath } from "node:url";

/** The top folder of the checkout. */
export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

/** The published libraries, each with the Termata packages that come with it. */
export const LIBRARIES: Readonly<Record<string, readonly string[]>> = {
  automaton: [],
  patterns: ["automaton"],
  terms: ["automaton"],
  index: ["automaton", "terms"],
  search: ["automaton", "patterns", "terms", "index"],
};
