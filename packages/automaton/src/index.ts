export { Automaton, type Transition } from "./core/automaton.js";
export { AutomatonBuilder } from "./core/builder.js";
export { DfaAuxiliaryInformation, type DfaVisitor } from "./dfa/auxiliary-information.js";
export { AmbiguityError, type BuildDfaOptions, buildDfa, type Rule } from "./dfa/build-dfa.js";
export type { DfaState, DfaTransition } from "./dfa/dfa-state.js";
export { anyOf } from "./languages/any-of.js";
export { anyChar, anyString, charRange, empty, emptyString, literal } from "./languages/basic.js";
export { type DecimalIntervalOptions, decimalInterval } from "./languages/decimal-interval.js";
export { type EditOptions, levenshtein } from "./languages/levenshtein.js";
export { type Bounds, termRange } from "./languages/term-range.js";
export { addEpsilons, concatenate, optional, repeat, union } from "./operations/combine.js";
export { complement, minus } from "./operations/complement.js";
export { determinize } from "./operations/determinize.js";
export { ignoreCase } from "./operations/ignore-case.js";
export { intersection } from "./operations/intersection.js";
export { minimize } from "./operations/minimize.js";
export { reverse } from "./operations/reverse.js";
export { commonPrefix, commonSuffix, singleton } from "./questions/affixes.js";
export {
  accepts,
  isEmpty,
  isEmptyString,
  isFiniteLanguage,
  isTotal,
  sameLanguage,
  subsetOf,
} from "./questions/language.js";
export { shortestString, strings } from "./questions/strings.js";
export { toDot } from "./questions/to-dot.js";
export { RunAutomaton } from "./run-automaton.js";
export { findMatches, matchAt, replaceMatches } from "./scanning/matches.js";
export type { DfaMatch } from "./scanning/scanner.js";
export { type AutomatonLimits, LimitError } from "./support/limits.js";
