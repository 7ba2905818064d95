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
