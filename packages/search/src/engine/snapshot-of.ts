import type { Snapshot } from "@termata/index/internal";
import type { SearchEngine } from "./search-engine.js";

/** The index of `engine` as it is now. */
export function snapshotOfEngine<T extends object>(engine: SearchEngine<T>): Snapshot {
  return engine.searcher({}).snapshot;
}
