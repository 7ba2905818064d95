// Prints, as JSON, the limit that each oversized input runs into and the milliseconds that it took.
import {
  anyOf,
  concatenate,
  determinize,
  intersection,
  levenshtein,
  literal,
  minimize,
  optional,
} from "@termata/automaton";
import { fromJsRegExp, parseRegExp, parseWildcard, toRegExp } from "@termata/patterns";

const cases = {
  "huge count": () => parseRegExp("x{100000000}"),
  "nested counts": () => parseRegExp("((x{999}){999}){999}"),
  "count of a large class": () => parseRegExp("\\p{L}{100000}"),
  "long regexp": () => parseRegExp("a".repeat(100_001)),
  "long wildcard": () => parseWildcard("a".repeat(100_001)),
  "deep groups": () => parseRegExp(`${"(".repeat(501)}a${")".repeat(501)}`),
  "deep JavaScript groups": () => fromJsRegExp(new RegExp(`${"(?:".repeat(2000)}a${")".repeat(2000)}`)),
  "huge JavaScript count": () => fromJsRegExp(/^x{100000000}/),
  "exponential DFA": () => determinize(parseRegExp("[ab]*a[ab]{24}")),
  "exponential complement": () => parseRegExp("~([ab]*a[ab]{24})"),
  "many costly complements": () => parseRegExp("~(.*a{900})".repeat(5000)),
  "many optional parts": () => parseRegExp("a?".repeat(40_000)),
  "many optional automata": () => concatenate(Array(40_000).fill(optional(literal("a")))),
  "large product": () => intersection(parseRegExp("(.{3001})*"), parseRegExp("(.{3011})*")),
  "many edits": () => determinize(levenshtein("pneumonoultramicroscopicsilicovolcanoconiosis", { maxEdits: 12 })),
  "long word": () => anyOf(["ab".repeat(2_000_000)]),
  "tangled automaton": () => toRegExp(minimize(parseRegExp("[ab]*a[ab]{7}c[ab]{7}a[ab]*"))),
};

const outcomes = Object.entries(cases).map(([name, run]) => {
  const start = performance.now();
  try {
    run();
    return [name, { limit: "none" }];
  } catch (error) {
    return [name, { limit: error.limit ?? String(error), ms: performance.now() - start }];
  }
});
console.log(JSON.stringify(Object.fromEntries(outcomes)));
