import { afterEach, expect, it, vi } from "vitest";
import { engineOf, errorLike } from "./helpers.js";

afterEach(() => vi.restoreAllMocks());

it.each([
  ["highlighting", "? ".repeat(200), { highlight: true }],
  ["an exact phrase", '"a b a a"', {}],
  ["a sloppy phrase", '"a b a a"~1', {}],
])("looks at the clock within one long document, during %s", (_, query, options) => {
  const engine = engineOf(["a b ".repeat(1000)]);
  // A clock that moves on only when it is read.
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now++);
  engine.search(query, { timeoutMs: Infinity });
  const timeoutMs = options.highlight ? now + 100 : 100;
  expect(() => engine.search(query, { timeoutMs, ...options })).toThrow(
    errorLike("LimitError", { limit: "timeoutMs" }),
  );
});

it.each([
  ["a long sloppy phrase", `"${"a ".repeat(300)}"~9`],
  ["many patterns", "/.{0,45}b/ ".repeat(100)],
  ["a wide fuzzy query", `${"ab".repeat(40)}~60 `.repeat(20)],
  ["many common words", "a b ".repeat(300)],
])("stops %s at maxSteps, with no clock", (_, query) => {
  const engine = engineOf(Array.from({ length: 200 }, (_, i) => `${"a b ".repeat(i + 200)} ${"ab".repeat(i)}`));
  expect(() => engine.search(query, { maxSteps: 50_000 })).toThrow(errorLike("LimitError", { limit: "maxSteps" }));
  expect(engine.search("a b", { maxSteps: 50_000 }).total).toBe(200);
  expect(engine.search(query)).toEqual(engine.search(query, { maxSteps: Infinity }));
});

it("answers a phrase that no document has words enough for, without reading positions", () => {
  const engine = engineOf(Array(1000).fill("a a a"));
  expect(engine.search(`"${"a ".repeat(8000)}"~9`, { maxSteps: 500_000 }).total).toBe(0);
});

it("looks at the clock while it builds the automaton of a regexp", () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now++);
  const parse = () => engineOf(["a"]).parse("/a{400000}/", { timeoutMs: 20 });
  expect(parse).toThrow(errorLike("LimitError", { limit: "timeoutMs" }));
});
