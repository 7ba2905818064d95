import { type Automaton, complement, decimalInterval, intersection } from "@termata/automaton";
import { Budget, tablesOf } from "@termata/automaton/internal";
import { toCodePoints } from "@termata/automaton/support";
import { PatternSyntaxError } from "../errors.js";
import { ANY_CHAR } from "../expression/char-classes.js";
import { compile, intermediate, linearRepetition } from "../expression/compile.js";
import { chars, choice, type Expression, embedded, repetition, sequence } from "../expression/expression.js";
import { checkDepth, checkLength, type PatternLimits } from "../limits.js";
import { CharReader } from "./char-reader.js";
import { ignoresCase } from "./options.js";
import { Scanner } from "./scanner.js";

/** Lucene's optional operators. One that is `false` becomes a plain character. */
export interface RegExpOperators {
  /** `a&b` */
  readonly intersection?: boolean;
  /** `~a` */
  readonly complement?: boolean;
  /** `#` */
  readonly empty?: boolean;
  /** `@` */
  readonly anyString?: boolean;
  /** `<1-100>` */
  readonly interval?: boolean;
  /** `<name>` */
  readonly automaton?: boolean;
}

/** Options of `parseRegExp`. */
export interface RegExpOptions extends PatternLimits {
  /** Match by Unicode simple case folding. Named automata are taken as they are. */
  readonly caseInsensitive?: boolean;
  /** Switches optional operators off: some by name, or all with `false`. */
  readonly operators?: RegExpOperators | boolean;
  /** What `<name>` stands for. */
  readonly automata?:
    | Readonly<Record<string, Automaton>>
    | ReadonlyMap<string, Automaton>
    | ((name: string) => Automaton | undefined);
}

const OPERATORS: readonly string[] = ["intersection", "complement", "empty", "anyString", "interval", "automaton"];
const LARGEST_INTERVAL_BOUND = 2 ** 31 - 1;

/**
 * The automaton of a regexp in Lucene's syntax, which matches whole strings. It is an NFA, linear in the pattern with
 * its counts written out; only the operand of `~` is determinized.
 */
export function parseRegExp(pattern: string, options: RegExpOptions = {}): Automaton {
  checkLength(pattern, "pattern", options);
  for (const name of Object.keys(options.operators ?? {})) {
    if (!OPERATORS.includes(name)) throw new RangeError(`There is no operator ${name}: try ${OPERATORS.join(", ")}`);
  }
  return new RegExpParser(pattern, options).parse();
}

/** What has been read of a group: `alternatives | conjuncts & parts`, and the `~` signs before its next atom. */
interface Group {
  readonly alternatives: Expression[];
  conjuncts: Expression[];
  parts: Expression[];
  complements: number;
}

function openGroup(): Group {
  return { alternatives: [], conjuncts: [], parts: [], complements: 0 };
}

class RegExpParser {
  readonly #options: RegExpOptions;
  readonly #budget: Budget;
  readonly #scanner: Scanner;
  readonly #chars: CharReader;

  constructor(pattern: string, options: RegExpOptions) {
    this.#options = options;
    this.#budget = Budget.of(options);
    this.#scanner = new Scanner(pattern);
    this.#chars = new CharReader(this.#scanner, this.#budget, ignoresCase(options));
  }

  /** Groups wait on a stack of their own, so that no depth can overflow the call stack. */
  parse(): Automaton {
    const scanner = this.#scanner;
    if (scanner.isDone) return compile(sequence([]), this.#budget);
    const outer: Group[] = [];
    let group = openGroup();
    for (;;) {
      this.#budget.tick();
      while (this.#skipOperator("~", "complement"))
        checkDepth(outer.length + ++group.complements, "pattern", this.#options);
      const isGroup = scanner.skip("(");
      if (isGroup) checkDepth(outer.length + 1, "pattern", this.#options);
      if (isGroup && !scanner.skip(")")) {
        outer.push(group);
        group = openGroup();
        continue;
      }

      this.#append(group, isGroup ? sequence([]) : this.#readAtom());
      while (outer.length > 0 && scanner.skip(")")) {
        const closed = this.#close(group);
        group = outer.pop() as Group;
        this.#append(group, closed);
      }
      if (scanner.isDone) break;
      if (scanner.isAt(")")) throw scanner.expected("a '(' to have opened this group");
      if (scanner.skip("|")) this.#endAlternative(group);
      else if (this.#skipOperator("&", "intersection")) this.#endConjunct(group);
    }
    if (outer.length > 0) throw scanner.expected("')'");
    return compile(this.#close(group), this.#budget);
  }

  /** Applies the `~` signs before an atom, and then the quantifiers after it. */
  #append(group: Group, atom: Expression): void {
    const scanner = this.#scanner;
    const budget = this.#budget;
    let part = atom;
    if (group.complements % 2 === 1) part = intermediate(complement(compile(part, budget), budget), budget);
    group.complements = 0;
    for (;;) {
      if (scanner.skip("?")) part = repetition(part, 0, 1);
      else if (scanner.skip("*")) part = repetition(part, 0, Infinity);
      else if (scanner.skip("+")) part = repetition(part, 1, Infinity);
      else if (scanner.skip("{")) part = this.#readCounts(part);
      else break;
    }
    group.parts.push(part);
  }

  #endConjunct(group: Group): void {
    group.conjuncts.push(sequence(group.parts));
    group.parts = [];
  }

  #endAlternative(group: Group): void {
    const budget = this.#budget;
    this.#endConjunct(group);
    group.alternatives.push(
      group.conjuncts.reduce((a, b) => {
        budget.spend(a.states + b.states);
        return intermediate(intersection(compile(a, budget), compile(b, budget), budget), budget);
      }),
    );
    group.conjuncts = [];
  }

  #close(group: Group): Expression {
    this.#endAlternative(group);
    return choice(group.alternatives);
  }

  #readCounts(body: Expression): Expression {
    const scanner = this.#scanner;
    const start = scanner.position;
    const readCount = (): number | undefined => {
      const digits = scanner.match(/\d+/y);
      return digits && Math.min(Number(digits[0]), Number.MAX_SAFE_INTEGER);
    };
    const min = readCount();
    if (min === undefined) throw scanner.expected("a count");
    const max = scanner.skip(",") ? (readCount() ?? Infinity) : min;
    scanner.expect("}");
    if (max < min) throw new PatternSyntaxError(`Expected the smaller count first, as in {${max},${min}}`, start - 1);
    return linearRepetition(body, min, max, this.#budget);
  }

  /** As in Lucene, an operator that has nothing before it is a plain character. */
  #readAtom(): Expression {
    const scanner = this.#scanner;
    if (scanner.skip(".")) return chars(ANY_CHAR);
    if (scanner.skip("[")) return chars(this.#chars.readClass());
    if (scanner.skip('"')) {
      return sequence(toCodePoints(scanner.readUntil('"')).map((codePoint) => chars(this.#chars.single(codePoint))));
    }
    if (this.#skipOperator("#", "empty")) return chars([]);
    if (this.#skipOperator("@", "anyString")) return repetition(chars(ANY_CHAR), 0, Infinity);
    if (this.#skipOperator("<", "interval") || this.#skipOperator("<", "automaton")) {
      const start = scanner.position - 1;
      const inside = scanner.readUntil(">");
      return embedded(
        inside.includes("-") || !this.#isOn("automaton") ? this.#interval(inside, start) : this.#named(inside, start),
      );
    }
    return chars(this.#chars.readAtom());
  }

  #interval(text: string, start: number): Automaton {
    if (!this.#isOn("interval")) throw new PatternSyntaxError("Expected a name, as intervals are switched off", start);
    const [, first, second] = /^(\+?\d+)-(\+?\d+)$/.exec(text) ?? [];
    const [min, max] = [Number(first), Number(second)].sort((a, b) => a - b);
    if (!(max <= LARGEST_INTERVAL_BOUND)) {
      throw new PatternSyntaxError(`Expected an interval such as <1-100>, up to ${LARGEST_INTERVAL_BOUND}`, start);
    }
    return decimalInterval(min, max, { ...this.#budget, digits: first.length === second.length ? first.length : 0 });
  }

  #named(name: string, start: number): Automaton {
    const { automata = {} } = this.#options;
    const byName = (): ReadonlyMap<string, Automaton> =>
      automata instanceof Map ? automata : new Map(Object.entries(automata));
    const automaton = typeof automata === "function" ? automata(name) : byName().get(name);
    if (!automaton) {
      throw new PatternSyntaxError(
        `Expected a name from the automata option, but found ${JSON.stringify(name)}`,
        start,
      );
    }
    tablesOf(automaton);
    return automaton;
  }

  #skipOperator(char: string, name: keyof RegExpOperators): boolean {
    return this.#scanner.isAt(char) && this.#isOn(name) && this.#scanner.skip(char);
  }

  #isOn(name: keyof RegExpOperators): boolean {
    const { operators = true } = this.#options;
    return typeof operators === "boolean" ? operators : operators[name] !== false;
  }
}
