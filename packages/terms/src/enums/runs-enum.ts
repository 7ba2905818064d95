import { checkString } from "@termata/automaton/support";
import type { Accelerators } from "../accelerators/accelerators.js";
import type { TermTable } from "../accelerators/term-table.js";
import { flatSpeller, type Speller } from "../arrays/spellings.js";
import type { TermGraph } from "../graph/graph.js";
import { locate } from "../graph/locate.js";
import { graphSpeller } from "../graph/speller.js";
import { type Interrupt, NODE_STEPS, type Runs } from "./runs.js";
import { BaseTermsEnum } from "./terms-enum.js";

/** All that a search of a dictionary works with. */
export interface DictionaryParts {
  readonly graph: TermGraph;
  readonly accelerators: Accelerators;
  /** An index adds this to its accelerated dictionaries, as it looks many more terms up than it walks. */
  readonly table: TermTable | undefined;
  readonly interrupt: Interrupt | undefined;
}

/** The quickest way that a dictionary has to spell its terms. */
export function spellerFor({ graph, accelerators: { spellings } }: DictionaryParts): Speller {
  return spellings ? flatSpeller(spellings, graph.alphabet.codePoints) : graphSpeller(graph);
}

/** The terms of some runs of ordinals. */
export class RunsEnum extends BaseTermsEnum {
  readonly #parts: DictionaryParts;
  readonly #runs: Runs;
  /** Made on first use, as a search that works on ordinals spells nothing. */
  #spell: Speller | undefined;
  #ordinal = -1;
  #runEnd = 0;

  constructor(parts: DictionaryParts, runs: Runs) {
    super();
    this.#parts = parts;
    this.#runs = runs;
  }

  get term(): string {
    if (this.#ordinal < 0) throw new RangeError("There is no current term: call advance first, and check its answer");
    this.#spell ??= spellerFor(this.#parts);
    return this.#spell(this.#ordinal);
  }

  get ordinal(): number {
    return this.#ordinal;
  }

  get boost(): number {
    return this.#runs.boost ?? 1;
  }

  get nodesVisited(): number {
    return this.#runs.nodesVisited;
  }

  advance(): boolean {
    if ((this.#ordinal & 0xff) === 0) this.#parts.interrupt?.(0x100 * NODE_STEPS);
    if (++this.#ordinal < this.#runEnd) return true;
    const found = this.#runs.next();
    this.#ordinal = found ? this.#runs.start : -1;
    this.#runEnd = found ? this.#runs.end : 0;
    return found;
  }

  /** Moves to the last term of the current run, and returns the ordinal after it. */
  finishRun(): number {
    this.#ordinal = this.#runEnd - 1;
    return this.#runEnd;
  }

  seekCeil(term: string): boolean {
    checkString(term, "term");
    this.#parts.interrupt?.(NODE_STEPS * term.length);
    this.#runs.restart(locate(this.#parts.graph, term).start);
    this.#runEnd = 0;
    return this.advance();
  }

  override toArray(): string[] {
    const terms: string[] = [];
    const spell = spellerFor(this.#parts);
    while (this.advance()) {
      for (let ordinal = this.#ordinal, end = this.finishRun(); ordinal < end; ordinal++) terms.push(spell(ordinal));
    }
    return terms;
  }
}
