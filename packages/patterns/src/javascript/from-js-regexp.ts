import { type AST, RegExpParser } from "@eslint-community/regexpp";
import { type Automaton, AutomatonBuilder } from "@termata/automaton";
import {
  Budget,
  type CaseTable,
  type CharSet,
  negateCharSet,
  readCaseTable,
  toCharSet,
  withAllCases,
} from "@termata/automaton/internal";
import { checkType, MAX_CODE_POINT } from "@termata/automaton/support";
import { PatternSyntaxError } from "../errors.js";
import { DIGITS, RuntimeClasses, WORD_CHARS } from "../expression/char-classes.js";
import { compile, connect, linearRepetition } from "../expression/compile.js";
import { anchor, chars, choice, type Expression, repetition, sequence } from "../expression/expression.js";
import { checkDepth, checkLength, type PatternLimits } from "../limits.js";
import { AnchoredGraph, CONTEXTS, LINE_BREAKS } from "./anchored-graph.js";
import { joinSurrogatePairs } from "./surrogate-pairs.js";

/**
 * An NFA of the strings that `regExp.test` accepts from index 0: without anchors, those that hold a match anywhere.
 * Back-references, look-around, `\b`, `\B`, modifier groups and the v flag throw a `PatternSyntaxError`.
 */
export function fromJsRegExp(regExp: RegExp, limits: PatternLimits = {}): Automaton {
  checkType(Object.prototype.toString.call(regExp) === "[object RegExp]", "regExp", "a RegExp", regExp);
  const { source, unicode } = regExp;
  if (regExp.flags.includes("v")) throw new PatternSyntaxError("The v flag is not supported: use the u flag", 0);
  checkLength(source, "pattern", limits);
  checkDepth(nestingOf(source), "pattern", limits);
  const budget = Budget.of(limits);
  const translator = new Translator(regExp, budget);
  const pattern = new RegExpParser().parsePattern(source, 0, source.length, { unicode });
  const padding = repetition(chars([[0, translator.lastChar]]), 0, Infinity);
  const expression = sequence([...(regExp.sticky ? [] : [padding]), translator.translate(pattern), padding]);
  const automaton =
    translator.anchorCount > 0 ? compileAnchored(expression, regExp, budget) : compile(expression, budget);
  return unicode ? automaton : joinSurrogatePairs(automaton, budget);
}

/** Measured before regexpp sees the source, because its parser recurses. */
function nestingOf(source: string): number {
  let depth = 0;
  let deepest = 0;
  for (const [token] of source.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|[()]/gs)) {
    if (token === "(") deepest = Math.max(deepest, ++depth);
    else if (token === ")") depth--;
  }
  return deepest;
}

function compileAnchored(expression: Expression, { multiline }: RegExp, budget: Budget): Automaton {
  budget.checkStates(CONTEXTS * (expression.states + 2));
  budget.checkTransitions(2 * expression.transitions);
  const builder = new AutomatonBuilder(budget);
  const graph = new AnchoredGraph(builder, multiline ? LINE_BREAKS : []);
  connect(graph, expression, graph.addState(), graph.addState({ accept: true }));
  return builder.build();
}

/** Without the u flag, JavaScript compares upper cases instead of folding. */
let upperCasing: CaseTable | undefined;

class Translator {
  readonly lastChar: number;
  anchorCount = 0;
  readonly #regExp: RegExp;
  readonly #budget: Budget;
  readonly #classes: RuntimeClasses;
  readonly #setsBySource = new Map<string, CharSet>();

  constructor(regExp: RegExp, budget: Budget) {
    this.lastChar = regExp.unicode ? MAX_CODE_POINT : 0xffff;
    this.#regExp = regExp;
    this.#budget = budget;
    this.#classes = new RuntimeClasses(budget);
  }

  translate(node: AST.Pattern | AST.Element): Expression {
    if (node.type === "Group" && node.modifiers) throw refusal("A modifier group", node);
    switch (node.type) {
      case "Pattern":
      case "Group":
      case "CapturingGroup":
        return choice(node.alternatives.map(({ elements }) => sequence(elements.map((part) => this.translate(part)))));
      case "Quantifier": {
        const anchorsBefore = this.anchorCount;
        const body = this.translate(node.element);
        const min = Math.min(node.min, Number.MAX_SAFE_INTEGER);
        // Anchors have no meaning outside the whole, so a body that holds one cannot be compiled ahead.
        if (this.anchorCount > anchorsBefore) return repetition(body, min, node.max);
        return linearRepetition(body, min, node.max > Number.MAX_SAFE_INTEGER ? Infinity : node.max, this.#budget);
      }
      case "Assertion":
        if (node.kind === "word") throw refusal("A word boundary", node);
        if (node.kind === "lookahead") throw refusal("A look-around (lookahead)", node);
        if (node.kind === "lookbehind") throw refusal("A look-around (lookbehind)", node);
        this.anchorCount++;
        return anchor(node.kind);
      case "Backreference":
        throw refusal("A back-reference", node);
      case "CharacterClass": {
        const set = this.#fold(toCharSet(node.elements.flatMap((element) => this.#setOf(element))));
        return chars(node.negate ? negateCharSet(set, this.lastChar) : set);
      }
      default: {
        // Folding a large set is slow, and a long pattern repeats few of them.
        const set = this.#setsBySource.get(node.raw) ?? this.#fold(this.#setOf(node));
        this.#setsBySource.set(node.raw, set);
        return chars(set);
      }
    }
  }

  #setOf(node: AST.Node): CharSet {
    if (node.type === "Character") return [[node.value, node.value]];
    if (node.type === "CharacterClassRange") return [[node.min.value, node.max.value]];
    if (node.type !== "CharacterSet") throw refusal("A set operation", node);
    if (node.kind === "any") return negateCharSet(this.#regExp.dotAll ? [] : LINE_BREAKS, this.lastChar);
    let set = DIGITS;
    if (node.kind === "word") set = this.#fold(WORD_CHARS);
    else if (node.kind !== "digit") set = this.#classes.get(`\\${node.raw[1].toLowerCase()}${node.raw.slice(2)}`);
    this.#budget.spend(set.length);
    return node.negate ? negateCharSet(set, this.lastChar) : set;
  }

  #fold(set: CharSet): CharSet {
    if (!this.#regExp.ignoreCase) return set;
    this.#budget.spend(4 * set.length);
    if (this.#regExp.unicode) return withAllCases(set);
    upperCasing ??= readCaseTable(/^(.)\1$/i);
    return withAllCases(set, upperCasing);
  }
}

function refusal(construct: string, node: AST.Node): PatternSyntaxError {
  return new PatternSyntaxError(`${construct} is not supported: rewrite the pattern without ${node.raw}`, node.start);
}
