import { type Automaton, minimize } from "@termata/automaton";
import { MAX_CODE_POINT, tablesOf, unlessPastLimit } from "@termata/automaton/internal";
import { type Outlook, outlookOf } from "./outlook.js";

/** No term, every term, one term, the terms with one prefix, or anything else. */
export type AutomatonKind = "none" | "all" | "single" | "prefix" | "normal";

/** A kind, with the term or the prefix where it has one. */
interface Shape {
  readonly kind: AutomatonKind;
  readonly text: string;
}

const NORMAL: Shape = { kind: "normal", text: "" };

/**
 * An automaton prepared for `TermDictionary.intersect`. Keep one to search several dictionaries with it.
 * Preparing is linear: an NFA is determinized only as far as a search needs, in bounded memory.
 */
export class CompiledAutomaton {
  readonly automaton: Automaton;
  /**
   * The kind as far as the states show it plainly. A search of a `normal` shape is right for any language.
   * @internal
   */
  readonly shape: Shape;
  #kind: AutomatonKind | undefined;
  #outlook: Outlook | undefined;

  constructor(automaton: Automaton) {
    this.automaton = automaton;
    this.shape = shapeOf(automaton);
  }

  /** The kind of the language, however its automaton is built. One too large to minimize counts as `normal`. */
  get kind(): AutomatonKind {
    if (this.shape !== NORMAL) return this.shape.kind;
    this.#kind ??= unlessPastLimit(() => shapeOf(minimize(this.automaton)).kind) ?? "normal";
    return this.#kind;
  }

  /** @internal */
  get outlook(): Outlook {
    this.#outlook ??= outlookOf(tablesOf(this.automaton));
    return this.#outlook;
  }
}

function shapeOf(automaton: Automaton): Shape {
  const { offsets, edges, accept } = tablesOf(automaton);
  let text = "";
  for (let state = 0; ; ) {
    const edge = offsets[state];
    if (edge === offsets[state + 1]) return { kind: accept[state] ? "single" : "none", text };
    if (edge + 3 < offsets[state + 1]) return NORMAL;
    const codePoint = edges[edge];
    if (accept[state]) {
      const loopsOnAll = codePoint === 0 && edges[edge + 1] === MAX_CODE_POINT && edges[edge + 2] === state;
      return loopsOnAll ? { kind: text === "" ? "all" : "prefix", text } : NORMAL;
    }
    if (codePoint !== edges[edge + 1]) return NORMAL;
    // In a string, a lone low surrogate would join a lone high one before it.
    if (codePoint >> 10 === 0xdc00 >> 10 && /[\ud800-\udbff]$/.test(text)) return NORMAL;
    text += String.fromCodePoint(codePoint);
    state = edges[edge + 2];
  }
}
