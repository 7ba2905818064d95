import { readdirSync } from "node:fs";
import { join } from "node:path";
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
  opensearch: ["automaton", "patterns", "terms", "index", "search"],
};

/** The manual and the READMEs, as paths from `ROOT`. */
export const PAGES: readonly string[] = [
  "README.md",
  "CONTRIBUTING.md",
  "apps/cli/README.md",
  ...Object.keys(LIBRARIES).map((library) => `packages/${library}/README.md`),
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
