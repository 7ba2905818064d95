import {
  AmbiguityError,
  accepts,
  buildDfa,
  charRange,
  concatenate,
  DfaAuxiliaryInformation,
  empty,
  literal,
  repeat,
  union,
} from "@termata/automaton";
import { check, property } from "@termata/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyAutomaton, SAMPLES } from "./helpers.js";

const first = { resolve: (results) => results[0] };
const rules = fc.array(fc.tuple(anyAutomaton(4), fc.nat(2)), { maxLength: 3 });
const languages = fc.array(rules, { minLength: 1, maxLength: 3 });
const run = (start, text) => [...text].reduce((state, char) => state?.next(char.codePointAt(0)), start);
const resultOf = (list, text) => list.find(([automaton]) => accepts(automaton, text))?.[1];

/** The states one or more steps from `state`. */
function beyond(state) {
  const found = new Set(state.transitions().map(({ to }) => to));
  for (const member of found) for (const { to } of member.transitions()) found.add(to);
  return found;
}

describe("buildDfa", () => {
  it("gives each language's result, falsy ones included", () => {
    check(
      property(languages, (lists) => {
        for (const [i, start] of buildDfa(lists, first).entries()) {
          expect(SAMPLES.map((text) => run(start, text)?.match)).toEqual(
            SAMPLES.map((text) => resultOf(lists[i], text)),
          );
        }
      }),
      80,
    );
  });

  it("shares states between languages, and minimizes them", () => {
    const [a, b, c] = buildDfa([
      [[literal("xyz"), 1]],
      [[literal("yz"), 1]],
      [[union([literal("xyz"), literal("xyz")]), 1]],
    ]);
    expect(run(a, "x")).toBe(b);
    expect(c).toBe(a);
    expect(new DfaAuxiliaryInformation([a, b]).statesByNumber()).toHaveLength(4);
  });

  it("shows a string that two rules share, unless their results agree", () => {
    const name = repeat(charRange("a", "z"), 1);
    const overlapping = [
      [
        [empty(), "never"],
        [literal("if"), "keyword"],
        [name, "name"],
      ],
    ];
    expect(() => buildDfa(overlapping)).toThrow(AmbiguityError);
    expect(() => buildDfa(overlapping)).toThrow('"if": keyword, name');
    expect(run(buildDfa(overlapping, { resolve: (results) => results.join() })[0], "if").match).toBe("keyword,name");
    expect(
      run(
        buildDfa([
          [
            [literal("if"), 1],
            [name, 1],
          ],
        ])[0],
        "if",
      ).match,
    ).toBe(1);
    expect(() => buildDfa([[name, 1]])).toThrow(TypeError);
  });
});

describe("DfaAuxiliaryInformation", () => {
  it("gives the cycle numbers and destinies that brute force does", () => {
    check(
      property(languages, (lists) => {
        const information = new DfaAuxiliaryInformation(buildDfa(lists, first));
        const states = information.statesByNumber();
        const cycles = information.cycleNumbers();
        const reach = states.map(beyond);
        expect(states.map(({ number }) => number)).toEqual([...states.keys()]);
        const used = [...new Set(cycles)].filter((number) => number >= 0).sort((a, b) => a - b);
        expect(used).toEqual([...used.keys()]);
        for (const [i, state] of states.entries()) {
          const together = states.map((other, j) => reach[i].has(other) && reach[j].has(state));
          expect(cycles.map((number) => number >= 0 && number === cycles[i])).toEqual(together);
          const results = [...new Set([state, ...reach[i]].map(({ match }) => match))].filter(
            (match) => match !== undefined,
          );
          expect(information.destinies()[i]).toBe(results.length === 1 ? results[0] : undefined);
        }
        expect(information.cycleNumbers()).toBe(cycles);
      }),
      100,
    );
  });

  it("enters, skips and leaves in order", () => {
    const [start] = buildDfa([[[concatenate([literal("a"), repeat(literal("b"))]), 1]]]);
    const events = [];
    const note = (what) => (parent, child) => events.push(`${what} ${parent?.number ?? "-"}>${child.number}`);
    new DfaAuxiliaryInformation([start, start]).depthFirstSearch({
      onEnter: note("enter"),
      onSkip: note("skip"),
      onLeave: note("leave"),
    });
    expect(events).toEqual(["enter ->0", "enter 0>1", "skip 1>1", "leave 0>1", "leave ->0", "skip ->0"]);
  });
});
