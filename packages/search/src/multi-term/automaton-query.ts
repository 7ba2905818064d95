import { type Automaton, sameLanguage, shortestString } from "@termata/automaton";
import { unlessPastLimit } from "@termata/automaton/internal";
import { eliminateStates } from "@termata/patterns/internal";
import { CompiledAutomaton, type TermDictionary, type TermsEnum } from "@termata/terms";
import { fieldPrefix } from "../queries/escape.js";
import { hashOf } from "../queries/query.js";
import { type MultiTermOptions, MultiTermQuery, sameFieldAndRewrite } from "./multi-term-query.js";

/** The documents that have a term which an automaton accepts. An NFA is determinized only as far as a search needs. */
export class AutomatonQuery extends MultiTermQuery {
  readonly automaton: Automaton;
  readonly #compiled: CompiledAutomaton;

  constructor(field: string, automaton: Automaton, options?: MultiTermOptions) {
    super(field, options);
    this.#compiled = new CompiledAutomaton(automaton);
    this.automaton = automaton;
  }

  termsEnum(dictionary: TermDictionary): TermsEnum {
    return dictionary.intersect(this.#compiled);
  }

  /**
   * Automaton queries of any kind are equal where their languages are, at the cost of `sameLanguage`.
   * Those too large to determinize are equal only if they are built alike.
   */
  override equals(other: unknown): boolean {
    if (!(other instanceof AutomatonQuery && sameFieldAndRewrite(other, this))) return false;
    return unlessPastLimit(() => sameLanguage(other.automaton, this.automaton)) ?? false;
  }

  override hashCode(): number {
    return hashOf("automaton", this.field, shortestString(this.automaton));
  }

  override toString(defaultField?: string): string {
    const regExp = unlessPastLimit(() => `/${eliminateStates(this.automaton, {})}/`);
    return fieldPrefix(this.field, defaultField) + (regExp ?? `<an automaton of ${this.automaton.stateCount} states>`);
  }
}
