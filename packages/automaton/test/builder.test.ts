import {
  Automaton,
  AutomatonBuilder,
  addEpsilons,
  anyChar,
  charRange,
  isEmpty,
  literal,
  minus,
  strings,
  toDot,
  union,
} from "@termata/automaton";
import { check, nfaAccepts, plainNfa, property } from "@termata/testkit";
import { describe, expect, it } from "vitest";
import { acceptedSamples, anyAutomaton, build, SAMPLES, startingAt, statesOf } from "./helpers.js";

describe("AutomatonBuilder", () => {
  it("keeps the language of any NFA, epsilon cycles included", () => {
    check(
      property(plainNfa(), (nfa) => {
        expect(acceptedSamples(build(nfa))).toEqual(SAMPLES.filter((text) => nfaAccepts(nfa, text)));
      }),
    );
  });

  it("leaves transitions sorted and merged, and no state dead or unreachable", () => {
    check(
      property(anyAutomaton(), (automaton) => {
        const reached = new Set([0]);
        let overlaps = false;
        for (const state of reached) {
          const moves = automaton.transitions(state);
          expect(moves).toEqual(moves.toSorted((a, b) => a.min - b.min || a.max - b.max || a.to - b.to));
          for (const [i, move] of moves.entries()) {
            reached.add(move.to);
            expect(moves.slice(i + 1).filter((later) => later.to === move.to && later.min <= move.max + 1)).toEqual([]);
            overlaps ||= moves.slice(i + 1).some((later) => later.min <= move.max);
          }
        }
        expect(reached.size).toBe(automaton.stateCount);
        expect(automaton.isDeterministic).toBe(!overlaps);
        if (isEmpty(automaton)) expect(automaton.stateCount).toBe(1);
        else expect(statesOf(automaton).filter((state) => isEmpty(startingAt(automaton, state)))).toEqual([]);
      }),
    );
  });

  it("copies an automaton with its state numbers, and leaves the original alone", () => {
    const original = literal("ab");
    const builder = AutomatonBuilder.from(original);
    expect(String(builder.build())).toBe(String(original));
    builder.setAccept(1, true);
    expect([...strings(builder.build())]).toEqual(["a", "ab"]);
    expect([...strings(original)]).toEqual(["ab"]);
    expect([...strings(addEpsilons(original, [[0, 1]]))]).toEqual(["b", "ab"]);
  });

  it("builds the empty language from no states", () => {
    expect(isEmpty(new AutomatonBuilder().build())).toBe(true);
  });

  it("refuses a bad argument at the call that took it", () => {
    const builder = new AutomatonBuilder();
    expect(() => builder.setAccept(0, true)).toThrow(RangeError);
    builder.addState();
    expect(() => builder.addTransition(0, 1, 97)).toThrow(RangeError);
    expect(() => builder.addTransition(0, 0, 98, 97)).toThrow(RangeError);
    expect(() => builder.addTransition(0, 0, 0x110000)).toThrow(RangeError);
    expect(() => builder.addTransition(0, 0, "a")).toThrow(TypeError);
    expect(() => literal("a").transitions(2)).toThrow(RangeError);
    expect(() => union(literal("a"), literal("b"))).toThrow(TypeError);
    expect(() => union(["a"])).toThrow(TypeError);
    expect(() => new Automaton()).toThrow(TypeError);
  });
});

describe("Automaton", () => {
  it("describes itself", () => {
    const automaton = union([charRange("a", "c"), literal("x\n")]);
    expect(automaton.startPoints()).toEqual([0, 10, 11, 97, 100, 120, 121]);
    expect(automaton.acceptStates()).toEqual([1]);
    expect(automaton.transitionCount).toBe(3);
    expect(String(literal("\n"))).toBe("state 0 [start]\n  U+000A -> 1\nstate 1 [accept]");
  });

  it("carries info on a copy", () => {
    const plain = literal("a");
    expect(plain.withInfo("rule 1").info).toBe("rule 1");
    expect(plain.info).toBeUndefined();
  });

  it("draws labels that Graphviz reads as text", () => {
    const labels = (automaton) => toDot(automaton).match(/(?<=-> \d+ \[label=).*(?=\];)/g);
    expect(labels(literal('"\\& \u202e'))).toEqual(['"\\""', '"\\\\"', '"&amp;"', '"U+0020"', '"U+202E"']);
    expect(labels(anyChar())).toEqual(['"any"']);
    expect(labels(minus(anyChar(), charRange("a", "z")))).toEqual(['"not a-z"']);
    expect(toDot(literal("a"))).toContain("1 [shape=doublecircle]");
  });
});
