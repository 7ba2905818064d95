import type { Automaton } from "@termata/automaton";
import type { CharSet } from "@termata/automaton/internal";

/** What an expression will add to an automaton, known before any of it is built. */
interface Measures {
  readonly states: number;
  readonly transitions: number;
  /** Whether it matches the empty string wherever it stands. */
  readonly isNullable: boolean;
}

/** A regular expression as a tree, whichever syntax it was written in. */
export type Expression = Measures &
  (
    | { readonly kind: "chars"; readonly set: CharSet }
    | { readonly kind: "sequence" | "choice"; readonly parts: readonly Expression[] }
    | { readonly kind: "repetition"; readonly body: Expression; readonly min: number; readonly max: number }
    | { readonly kind: "automaton"; readonly automaton: Automaton }
    | { readonly kind: "anchor"; readonly side: "start" | "end" }
  );

/** One character of `set`. */
export function chars(set: CharSet): Expression {
  return { kind: "chars", states: 0, transitions: set.length, isNullable: false, set };
}

/** Each of `parts` in turn. */
export function sequence(parts: readonly Expression[]): Expression {
  return join("sequence", parts, Math.max(parts.length - 1, 0), parts.every(isNullable));
}

/** Any one of `parts`. */
export function choice(parts: readonly Expression[]): Expression {
  return join("choice", parts, 0, parts.some(isNullable));
}

/** `body` from `min` to `max` times. */
export function repetition(body: Expression, min: number, max: number): Expression {
  if (max === 0) return sequence([]);
  const required = body.isNullable ? 0 : min;
  const copies = max === Infinity ? Math.max(required, 1) : max;
  const states = copies * (body.states + 1) - 1 + (max === Infinity ? 2 : 0);
  const transitions = copies * body.transitions;
  return { kind: "repetition", states, transitions, isNullable: required === 0, body, min: required, max };
}

/** The strings of an automaton that is already built. */
export function embedded(automaton: Automaton): Expression {
  const { stateCount: states, transitionCount: transitions } = automaton;
  return { kind: "automaton", states, transitions, isNullable: automaton.isAccept(0), automaton };
}

/** `^` or `$` in JavaScript's meaning. */
export function anchor(side: "start" | "end"): Expression {
  return { kind: "anchor", states: 0, transitions: 0, isNullable: false, side };
}

function isNullable(expression: Expression): boolean {
  return expression.isNullable;
}

function join(
  kind: "sequence" | "choice",
  parts: readonly Expression[],
  joints: number,
  nullable: boolean,
): Expression {
  if (parts.length === 1) return parts[0];
  let states = joints;
  let transitions = 0;
  for (const part of parts) {
    states += part.states;
    transitions += part.transitions;
  }
  return { kind, states, transitions, isNullable: nullable, parts };
}
