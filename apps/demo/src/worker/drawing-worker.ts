// Graphviz has a worker of its own, which starts when the first drawing is wanted and never holds up a search.
import { instance } from "@viz-js/viz";
import { expose } from "comlink";

const graphviz = instance();

async function draw(dot: string): Promise<string> {
  return (await graphviz).renderString(dot, {
    format: "svg",
    graphAttributes: { bgcolor: "transparent", nodesep: 0.16, ranksep: 0.18 },
    nodeAttributes: { fontname: "Helvetica", fontsize: 11, width: 0.36, fixedsize: true },
    edgeAttributes: { fontname: "Courier", fontsize: 13, arrowsize: 0.6 },
  });
}

/** What the page can ask of this worker. */
export type DrawingService = typeof draw;

expose(draw);
