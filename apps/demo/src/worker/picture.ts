import {
  type Automaton,
  anyOf,
  intersection,
  isEmpty,
  LimitError,
  minimize,
  repeat,
  strings,
  toDot,
} from "@termata/automaton";

/** An automaton for people to look at. */
export interface Picture {
  readonly states: number;
  readonly transitions: number;
  /** False where the DFA is too large to build, and the figures are those of the NFA. */
  readonly isMinimal: boolean;
  /** Graphviz source, unless it is too large to read. */
  readonly dot: string | undefined;
  readonly samples: readonly string[];
}

const MAX_STATES = 32;
const MAX_ARROWS = 100;
/** A person is waiting for each keystroke. */
export const LIMITS = { workLimit: 300_000, maxStates: 20_000 };

/** The minimal DFA of `nfa`, drawn or summarised. */
export function pictureOf(nfa: Automaton): Picture {
  const minimal = withinLimits(() => minimize(nfa, LIMITS));
  const { stateCount, transitionCount } = minimal ?? nfa;
  const dot = minimal && stateCount <= MAX_STATES ? toDot(minimal) : undefined;
  const isReadable = dot !== undefined && dot.split("->").length <= MAX_ARROWS && dot.length < 10_000;
  return {
    states: stateCount,
    transitions: transitionCount,
    isMinimal: minimal !== undefined,
    dot: isReadable ? dot : undefined,
    samples: samplesOf(nfa, 8),
  };
}

/** The shortest strings of a language: of plain letters and digits if it has any, as `.` would begin with U+0000. */
export function samplesOf(automaton: Automaton, count: number): string[] {
  const printable = Array.from({ length: 94 }, (_, i) => String.fromCharCode(33 + i));
  const plain = printable.filter((char) => /[a-z]/.test(char));
  const source = [plain, printable]
    .map((letters) => withinLimits(() => intersection(automaton, repeat(anyOf(letters)), LIMITS)))
    .find((part) => part && !isEmpty(part));
  const samples: string[] = [];
  for (const text of strings(source ?? automaton)) if (samples.push(text) === count) break;
  return samples;
}

/** What `compute` gives, or `undefined` where that is too large. */
export function withinLimits<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
