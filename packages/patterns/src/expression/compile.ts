import { type Automaton, AutomatonBuilder, repeat } from "@termata/automaton";
import type { Budget } from "@termata/automaton/internal";
import { type Expression, embedded, repetition } from "./expression.js";

/** What an expression is written into: an `AutomatonBuilder`, or a wrapper of one that knows anchors. */
export interface Graph {
  addState(): number;
  addTransition(from: number, to: number, min: number, max: number): void;
  addEpsilon(from: number, to: number): void;
  addAnchor?(from: number, to: number, side: "start" | "end"): void;
}

/** The NFA of an expression without anchors. Its size is checked before it is built. */
export function compile(expression: Expression, budget: Budget): Automaton {
  if (expression.kind === "automaton") return expression.automaton;
  budget.checkStates(expression.states + 2);
  budget.checkTransitions(expression.transitions);
  const builder = new AutomatonBuilder(budget);
  connect(builder, expression, builder.addState(), builder.addState({ accept: true }));
  return builder.build();
}

/** Wraps an automaton that was built along the way, and charges for it, since a pattern may ask for thousands. */
export function intermediate(automaton: Automaton, budget: Budget): Expression {
  budget.spend(4 * (automaton.stateCount + automaton.transitionCount));
  return embedded(automaton);
}

/** `repetition`, but linear in `max` also where each copy of `body` could be skipped. */
export function linearRepetition(body: Expression, min: number, max: number, budget: Budget): Expression {
  if (!body.isNullable || max <= 1 || max === Infinity) return repetition(body, min, max);
  return intermediate(repeat(compile(body, budget), 0, max, budget), budget);
}

/**
 * Adds the paths of `root` from `start` to `end`. No part adds a move into its own `from` or out of its own `to`,
 * which is why alternatives can share both.
 */
export function connect(graph: Graph, root: Expression, start: number, end: number): void {
  const pending: [Expression, number, number][] = [];
  const link = (expression: Expression, from: number, to: number): number => {
    if (expression.kind !== "chars") pending.push([expression, from, to]);
    else for (const range of expression.set) graph.addTransition(from, to, range[0], range[1]);
    return to;
  };

  link(root, start, end);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [expression, from, to] = next;
    switch (expression.kind) {
      case "sequence": {
        const { parts } = expression;
        if (parts.length === 0) graph.addEpsilon(from, to);
        for (let i = 0, at = from; i < parts.length; i++) {
          at = link(parts[i], at, i === parts.length - 1 ? to : graph.addState());
        }
        break;
      }
      case "choice":
        for (const part of expression.parts) link(part, from, to);
        break;
      case "repetition": {
        const { body, min, max } = expression;
        let at = from;
        for (let copies = 0; copies < (max === Infinity ? min - 1 : max); copies++) {
          if (copies >= min) graph.addEpsilon(at, to);
          at = link(body, at, copies === max - 1 ? to : graph.addState());
        }
        if (max !== Infinity) break;
        const loop = graph.addState();
        const looped = link(body, loop, min === 0 ? loop : graph.addState());
        graph.addEpsilon(at, loop);
        graph.addEpsilon(looped, loop);
        graph.addEpsilon(looped, to);
        break;
      }
      case "automaton":
        copyInto(graph, expression.automaton, from, to);
        break;
      case "anchor":
        graph.addAnchor?.(from, to, expression.side);
    }
  }
}

function copyInto(graph: Graph, automaton: Automaton, from: number, to: number): void {
  const copies = Array.from({ length: automaton.stateCount }, () => graph.addState());
  graph.addEpsilon(from, copies[0]);
  for (const [state, copy] of copies.entries()) {
    for (const move of automaton.transitions(state)) graph.addTransition(copy, copies[move.to], move.min, move.max);
    if (automaton.isAccept(state)) graph.addEpsilon(copy, to);
  }
}
