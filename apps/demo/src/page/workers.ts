import { type Remote, wrap } from "comlink";
import type { DrawingService } from "../worker/drawing-worker.js";
import type { SearchService } from "../worker/search-worker.js";

/** The worker that holds the indexes. */
export const searchWorker: Remote<SearchService> = wrap(new Worker("search-worker.js", { type: "module" }));

let drawingWorker: Remote<DrawingService> | undefined;

/** The SVG of Graphviz source. The first call loads Graphviz. */
export function draw(dot: string): Promise<string> {
  drawingWorker ??= wrap<DrawingService>(new Worker("drawing-worker.js", { type: "module" }));
  return drawingWorker(dot);
}
