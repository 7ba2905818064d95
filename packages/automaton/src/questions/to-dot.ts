import { type Automaton, tablesOf } from "../core/automaton.js";
import { rangeLabel } from "../core/labels.js";
import { type CharSet, negateCharSet } from "../support/char-sets.js";
import { charSetsByTarget } from "./arrows.js";

/** An arrow is drawn as long as its label, so a label longer than this shows only its first ranges. */
const LONGEST_LABEL = 48;
const RANGES_IN_A_CUT_LABEL = 3;

/**
 * Graphviz source that draws `automaton`, with one arrow for all the ways from a state to another. A large set of
 * characters is cut short. Linear.
 */
export function toDot(automaton: Automaton): string {
  const { stateCount } = tablesOf(automaton);
  const lines = ["rankdir=LR;", "node [shape=circle];", 'start [shape=point, width=0.08, label=""];', "start -> 0;"];
  for (let state = 0; state < stateCount; state++) {
    lines.push(automaton.isAccept(state) ? `${state} [shape=doublecircle];` : `${state};`);
    for (const [to, set] of charSetsByTarget(automaton, state)) {
      lines.push(`${state} -> ${to} [label="${escapeLabel(setLabel(set))}"];`);
    }
  }
  return `digraph automaton {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
}

function setLabel(set: CharSet): string {
  const others = negateCharSet(set);
  const isShorter = others.length > 0 && others.length < set.length;
  return isShorter ? `not ${rangesLabel(others)}` : rangesLabel(set);
}

function rangesLabel(set: CharSet): string {
  const labels = set.map(rangeLabel);
  const whole = labels.join(" ");
  if (whole.length <= LONGEST_LABEL) return whole;
  return `${labels.slice(0, RANGES_IN_A_CUT_LABEL).join(" ")} … (${set.length} ranges)`;
}

/** Graphviz reads backslash escapes and HTML entities in a quoted label. */
function escapeLabel(label: string): string {
  return label.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
}
