import { Random } from "@termata/testkit";
import { afterEach, expect, it, vi } from "vitest";
import { engineOf, errorLike } from "./helpers.js";

afterEach(() => vi.restoreAllMocks());

/** How often `search` reads the clock. */
function clockReadings(search) {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now++);
  search({ timeoutMs: Infinity });
  return now;
}

it.each(["find", "searchText"])("%s looks at the clock while it highlights one huge document", (box) => {
  const engine = engineOf([`needle ${"hay ".repeat(50_000)}`]);
  const [plain, highlighted] = [false, true].map((highlight) =>
    clockReadings((options) => engine[box]("needle", { ...options, highlight })),
  );
  expect(highlighted).toBeGreaterThan(plain + 30);
  expect(() => engine[box]("needle", { highlight: true, timeoutMs: plain + 20 })).toThrow(
    errorLike("LimitError", { limit: "timeoutMs" }),
  );
});

it.each(["find", "searchText", "suggest"])("%s takes 99,000 underscores", (box) => {
  expect(engineOf(["a_b"])[box]("_".repeat(99_000))).toEqual(box === "suggest" ? [] : { total: 0, hits: [] });
});

it.each(["find", "searchText", "suggest"])("%s counts its work against maxSteps", (box) => {
  const engine = engineOf(Array.from({ length: 3000 }, (_, i) => `w${i}`));
  expect(() => engine[box]("w", { maxSteps: 2000 })).toThrow(errorLike("LimitError", { limit: "maxSteps" }));
});

it("gets past the first reading of a large dictionary, however often a time-out stops it", () => {
  const random = new Random();
  const engine = engineOf(["needle", ...Array.from({ length: 8000 }, () => random.text("abcdfg", 30, 30))]);
  const timeoutMs = 2 + clockReadings((options) => engineOf(["needle"]).find("needle", options));
  const outcomes = Array.from({ length: 12 }, () => {
    try {
      return engine.find("needle", { timeoutMs }).total;
    } catch (error) {
      return error.limit;
    }
  });
  expect([outcomes[0], outcomes.at(-1)]).toEqual(["timeoutMs", 1]);
});
