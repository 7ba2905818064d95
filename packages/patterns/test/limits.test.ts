import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseRegExp, parseWildcard } from "@termata/patterns";
import { expect, it } from "vitest";

it("answers input past a limit with its LimitError, under a 256 MB heap", () => {
  const script = fileURLToPath(new URL("past-limits.mjs", import.meta.url));
  const outcomes = JSON.parse(
    execFileSync(process.execPath, ["--max-old-space-size=256", script], { encoding: "utf8" }),
  );
  expect(Object.fromEntries(Object.entries(outcomes).map(([name, { limit }]) => [name, limit]))).toEqual({
    "huge count": "maxStates",
    "nested counts": "maxStates",
    "count of a large class": "maxTransitions",
    "long regexp": "maxLength",
    "long wildcard": "maxLength",
    "deep groups": "maxDepth",
    "deep JavaScript groups": "maxDepth",
    "huge JavaScript count": "maxStates",
    "exponential DFA": "workLimit",
    "exponential complement": "workLimit",
    "many costly complements": "workLimit",
    "many optional parts": "maxTransitions",
    "many optional automata": "maxTransitions",
    "large product": "maxStates",
    "many edits": "workLimit",
    "long word": "maxStates",
    "tangled automaton": "maxLength",
  });
});

it("takes input right at a limit, and more where an option raises it", () => {
  expect(parseRegExp(`${"(".repeat(500)}a${")".repeat(500)}`).stateCount).toBe(2);
  expect(parseWildcard("😀".repeat(100_000)).stateCount).toBe(100_001);
  expect(parseWildcard("a".repeat(100_001), { maxLength: 200_000 }).stateCount).toBe(100_002);
  expect(parseRegExp("x{1000001}", { maxStates: 2_000_000 }).stateCount).toBe(1_000_002);
});
