import fc from "fast-check";
import { SEED } from "./random.js";

/** Runs a property with the project's seed. */
export function check<T>(property: fc.IProperty<T>, numRuns = 200): void {
  fc.assert(property, { seed: SEED, numRuns });
}

/** `fc.property` for a test that fails by throwing. Whatever it returns, such as an assertion, is ignored. */
export function property(
  ...args: [...fc.Arbitrary<unknown>[], (...values: unknown[]) => unknown]
): fc.IProperty<[unknown[]]> {
  const test = args.at(-1) as (...values: unknown[]) => unknown;
  return fc.property(fc.tuple(...(args.slice(0, -1) as fc.Arbitrary<unknown>[])), (values) => void test(...values));
}

/** In code point order, which for the last two is not the order of UTF-16. */
export const LETTERS: readonly string[] = ["a", "b", "c", "\uff5a", "😀"];

/** A short string of `LETTERS`, the empty one included. */
export function word(maxLength = 6, letters: readonly string[] = LETTERS): fc.Arbitrary<string> {
  return fc.string({ unit: fc.constantFrom(...letters), maxLength });
}

/** A regexp over `LETTERS` that means the same in Lucene's syntax and in JavaScript's. */
export function commonRegExp(): fc.Arbitrary<string> {
  return fc.letrec<{ pattern: string }>((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.constantFrom(...LETTERS, ".", ".*", "()", "[ab]", "[^a]", "[b-😀]", "abc", "bca"),
      fc.array(tie("pattern"), { minLength: 2, maxLength: 3 }).map((parts) => parts.join("")),
      fc.tuple(tie("pattern"), tie("pattern")).map(([a, b]) => `(${a}|${b})`),
      fc
        .tuple(tie("pattern"), fc.constantFrom("?", "*", "+", "{2}", "{0,2}", "{1,3}", "{2,}"))
        .map(([a, count]) => `(${a})${count}`),
    ),
  })).pattern;
}

/** An NFA written out plainly. A move with no range is an epsilon move. */
interface PlainNfa {
  readonly accepting: readonly boolean[];
  readonly moves: readonly { from: number; to: number; range: readonly number[] | undefined }[];
}

/** A small NFA over `LETTERS`, which may have dead states, unreachable ones and epsilon cycles. */
export function plainNfa(maxStates = 5): fc.Arbitrary<PlainNfa> {
  const codePoint = fc.constantFrom(...LETTERS.map((letter) => letter.codePointAt(0) as number));
  const range = fc.oneof(
    { arbitrary: codePoint.map((only) => [only, only]), weight: 5 },
    { arbitrary: fc.tuple(codePoint, codePoint).map((ends) => ends.sort((a, b) => a - b)), weight: 2 },
    { arbitrary: fc.constantFrom([0, 0x10ffff], undefined), weight: 2 },
  );
  return fc.array(fc.boolean(), { minLength: 1, maxLength: maxStates }).chain((accepting) => {
    const state = fc.nat(accepting.length - 1);
    const moves = fc.array(fc.record({ from: state, to: state, range }), { maxLength: 3 * maxStates, size: "max" });
    return fc.record({ accepting: fc.constant(accepting), moves });
  });
}

/** Whether some path through `nfa` reads `text`. */
export function nfaAccepts({ accepting, moves }: PlainNfa, text: string): boolean {
  const close = (states: Set<number>): Set<number> => {
    for (const state of states) for (const { from, to, range } of moves) if (from === state && !range) states.add(to);
    return states;
  };
  let states = close(new Set([0]));
  for (const char of text) {
    const code = char.codePointAt(0) as number;
    const taken = moves.filter(({ from, range }) => states.has(from) && range && range[0] <= code && code <= range[1]);
    states = close(new Set(taken.map(({ to }) => to)));
  }
  return [...states].some((state) => accepting[state]);
}

/** What `buildNfa` needs of an `AutomatonBuilder`, which this package lies below. */
interface Builder<Automaton> {
  addState(options: { accept: boolean }): number;
  addTransition(from: number, to: number, min: number, max: number): void;
  addEpsilon(from: number, to: number): void;
  build(): Automaton;
}

/** Writes `nfa` into a new builder, and builds it. */
export function buildNfa<Automaton>(builder: Builder<Automaton>, { accepting, moves }: PlainNfa): Automaton {
  for (const accept of accepting) builder.addState({ accept });
  for (const { from, to, range } of moves) {
    if (range) builder.addTransition(from, to, range[0], range[1]);
    else builder.addEpsilon(from, to);
  }
  return builder.build();
}
