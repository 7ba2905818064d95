import { type Interrupt, NODE_STEPS } from "../enums/runs.js";
import { END_ARC, FIRST_ARC, LONG, longestOf, SHAPE, shortestOf, type TermGraph } from "../graph/graph.js";
import type { NearTerms, Origin, Target } from "./matches.js";

/** A node that the walk is in, with its row of the edit distance table and the row before. */
interface Frame {
  node: number;
  arc: number;
  ordinal: number;
  depth: number;
  letter: number;
  readonly row: Int32Array;
  readonly rowAbove: Int32Array;
}

/**
 * Fuzzy search for any length and any number of edits: a row of the edit distance table for each node, of which only
 * the band around the diagonal is filled. O(edits) a node.
 */
export function walkRows(
  graph: TermGraph,
  origin: Origin,
  target: Target,
  interrupt: Interrupt | undefined,
): NearTerms {
  const { nodes, labels, targets, ranks } = graph;
  const { letters, maxEdits } = target;
  const found: NearTerms = { terms: [], nodesVisited: 0 };
  const rowSteps = NODE_STEPS + 2 * Math.min(2 * maxEdits, letters.length);
  const enter = (frame: Frame): void => {
    found.nodesVisited++;
    frame.arc = nodes[frame.node + FIRST_ARC];
    const edits = frame.row[letters.length];
    if (
      shortestOf(nodes[frame.node + SHAPE]) !== 0 ||
      Math.abs(letters.length - frame.depth) > maxEdits ||
      edits > maxEdits
    )
      return;
    found.terms.push({ ordinal: frame.ordinal, edits, length: origin.depth + frame.depth });
  };

  const firstRow = new Int32Array(letters.length + 2).map((_, i) => i);
  const { node, ordinal } = origin;
  const newFrame = (): Frame => ({
    node,
    arc: 0,
    ordinal,
    depth: 0,
    letter: -1,
    row: firstRow.slice(),
    rowAbove: firstRow.slice(),
  });
  const frames = [newFrame()];
  enter(frames[0]);
  for (let top = 0; top >= 0; ) {
    const parent = frames[top];
    const arcsEnd = nodes[parent.node + END_ARC];
    if (parent.arc === arcsEnd) {
      top--;
      continue;
    }
    const arc = parent.arc++;
    frames[top + 1] ??= newFrame();
    const child = frames[top + 1];
    child.node = targets[arc];
    child.letter = labels[arc];
    child.depth = parent.depth + 1;
    child.ordinal = parent.ordinal + ranks[arc];
    interrupt?.(rowSteps);
    if (fillRow(child, parent, target, nodes[child.node + SHAPE]) > maxEdits) continue;
    enter(child);
    // A last child takes its parent's place, so a long term needs two frames and not one for each letter.
    if (parent.arc < arcsEnd) {
      top++;
    } else {
      frames[top] = child;
      frames[top + 1] = parent;
    }
  }
  return found;
}

/** Fills the child's band, and returns the fewest edits that a term below it can have. */
function fillRow(child: Frame, parent: Frame, { letters, maxEdits, transpositions }: Target, shape: number): number {
  const { row, rowAbove, depth, letter } = child;
  const above = parent.row;
  const shortest = shortestOf(shape);
  const longest = longestOf(shape) === LONG ? letters.length : longestOf(shape);
  const first = Math.max(depth - maxEdits, 0);
  const last = Math.min(depth + maxEdits, letters.length);
  const tooMany = maxEdits + 1;
  let fewest = tooMany;
  let left = tooMany;
  if (first > 0) rowAbove[first - 1] = above[first - 1];
  for (let i = first; i <= last; i++) {
    let edits = depth;
    if (i > 0) {
      edits = Math.min(above[i - 1] + (letters[i - 1] === letter ? 0 : 1), above[i] + 1, left + 1);
      if (transpositions && i > 1 && depth > 1 && letters[i - 2] === letter && letters[i - 1] === parent.letter) {
        edits = Math.min(edits, parent.rowAbove[i - 2] + 1);
      }
    }
    row[i] = left = edits;
    rowAbove[i] = above[i];
    const rest = letters.length - i;
    fewest = Math.min(fewest, edits + Math.max(shortest - rest, rest - longest, 0));
  }
  row[last + 1] = tooMany;
  return fewest;
}
