import { finish } from "../arrays/steps.js";
import { type NodeList, termGraphOf } from "../graph/build-graph.js";
import { END_ARC, FIRST_ARC, NODE_WORDS, SHAPE, shortestOf, type TermGraph } from "../graph/graph.js";
import { checkCodePoints } from "./dictionary-format.js";
import { checkSound } from "./errors.js";

/**
 * The least that says what a graph is, as lists that compress well. It is smaller than the terms, whose shared endings
 * it has once, and spares whoever loads it the search for them. A node's arcs are listed from last to first.
 */
export interface Outline {
  readonly size: number;
  readonly codePoints: Int32Array;
  /** By node, twice its arcs, plus one if a term ends there. */
  readonly heads: Int32Array;
  /** By arc, its letter. */
  readonly labels: Int32Array;
  /** By arc, the number of its target plus one, or `LATEST`. */
  readonly links: Int32Array;
}

/** The latest node that no such link has taken. Nodes lie children first, so this serves one arc into nearly every node. */
const LATEST = 0;

/** Linear in the graph. */
export function outlineOfGraph({ nodes, labels: letters, targets, alphabet, size }: TermGraph): Outline {
  const heads = new Int32Array((nodes.length - 1) / NODE_WORDS);
  const labels = new Int32Array(targets.length);
  const links = new Int32Array(targets.length);
  const untaken: number[] = [];
  for (let id = 0, node = 0, at = 0; id < heads.length; id++, node += NODE_WORDS) {
    heads[id] = 2 * (nodes[node + END_ARC] - nodes[node + FIRST_ARC]) + (shortestOf(nodes[node + SHAPE]) === 0 ? 1 : 0);
    for (let arc = nodes[node + END_ARC] - 1; arc >= nodes[node + FIRST_ARC]; arc--, at++) {
      const target = targets[arc] / NODE_WORDS;
      labels[at] = letters[arc];
      if (target === untaken.at(-1)) untaken.pop();
      else links[at] = target + 1;
    }
    untaken.push(id);
  }
  return { size, codePoints: alphabet.codePoints, heads, labels, links };
}

/** Checks `outline`, and builds its graph. Linear. */
export function graphOfOutline(outline: Outline): TermGraph {
  const { size, codePoints, heads, labels, links } = outline;
  checkCodePoints(codePoints);
  checkSound(heads.length > 0 && labels.length === links.length, "a dictionary is incomplete");
  const nodes = { starts: new Int32Array(heads.length + 1), items: new Int32Array(heads.length + 2 * labels.length) };
  checkSound(listNodes(outline, nodes) === labels.length, "a dictionary has an impossible arc");
  const graph = finish(termGraphOf(nodes, codePoints));
  checkSound(graph.size === size, "a dictionary has the wrong number of terms");
  return graph;
}

/** Counts their arcs, or gives -1 unless they are sound: with letters that ascend, no cycle, and a term below each. */
function listNodes({ size, codePoints, heads, labels, links }: Outline, { starts, items }: NodeList): number {
  const untaken = new Int32Array(heads.length);
  const letterCount = codePoints.length;
  let arc = 0;
  for (let id = 0, waiting = 0; id < heads.length; id++) {
    const start = starts[id];
    const end = start + 1 + (heads[id] & ~1);
    if (end > items.length || (heads[id] === 0 && size > 0)) return -1;
    items[start] = heads[id] & 1;
    for (let at = end - 2, later = letterCount; at > start; at -= 2, later = labels[arc++]) {
      const target = links[arc] === LATEST && waiting > 0 ? untaken[--waiting] : links[arc] - 1;
      if (!(labels[arc] < later && target >= 0 && target < id)) return -1;
      items[at] = labels[arc];
      items[at + 1] = target;
    }
    starts[id + 1] = end;
    untaken[waiting++] = id;
  }
  return arc;
}
