import {
  type Budget,
  type CharRange,
  type CharSet,
  negateCharSet,
  toCharSet,
  withAllCases,
} from "@termata/automaton/internal";
import { MAX_CODE_POINT } from "@termata/automaton/support";
import { PatternSyntaxError } from "../errors.js";
import { ASCII_SPACES, DIGITS, RuntimeClasses, WORD_CHARS } from "../expression/char-classes.js";
import type { Scanner } from "./scanner.js";

const CONTROLS: Readonly<Record<string, number>> = { n: 0x0a, r: 0x0d, t: 0x09 };
const CLASSES: Readonly<Record<string, CharSet>> = { d: DIGITS, s: ASCII_SPACES, w: WORD_CHARS };
const UNICODE_ESCAPE = /\{([\da-f]+)\}|(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})|([\da-f]{4})/iy;

/** Reads the parts of a regexp that stand for one character: plain ones, escapes and `[classes]`. */
export class CharReader {
  readonly #scanner: Scanner;
  readonly #budget: Budget;
  readonly #caseInsensitive: boolean;
  readonly #classes: RuntimeClasses;

  constructor(scanner: Scanner, budget: Budget, caseInsensitive: boolean) {
    this.#scanner = scanner;
    this.#budget = budget;
    this.#caseInsensitive = caseInsensitive;
    this.#classes = new RuntimeClasses(budget);
  }

  /** The set that one code point stands for. */
  single(codePoint: number): CharSet {
    return this.#fold([[codePoint, codePoint]]);
  }

  /** Reads a character or an escape. */
  readAtom(): CharSet {
    const item = this.#readItem("a character");
    return typeof item === "number" ? this.single(item) : item;
  }

  /** Reads a class, after its `[`. As in Lucene, the first item may be `]`, and `-` always makes a range. */
  readClass(): CharSet {
    const scanner = this.#scanner;
    const isNegated = scanner.skip("^");
    const ranges: CharRange[] = [];
    // A large class that is named over and over would leave millions of ranges to sort.
    const escapesSeen = new Set<string>();
    do {
      const start = scanner.position;
      const min = this.#readItem("']'");
      if (typeof min !== "number") {
        const source = scanner.text.slice(start, scanner.position);
        if (!escapesSeen.has(source)) ranges.push(...min);
        escapesSeen.add(source);
        continue;
      }
      const max = scanner.skip("-") ? this.#readItem("the end of the range") : min;
      if (typeof max !== "number")
        throw new PatternSyntaxError("Expected a character to end the range, not a class", start);
      if (max < min) throw new PatternSyntaxError("Expected a range from low to high; write \\- for a hyphen", start);
      ranges.push([min, max]);
    } while (!scanner.skip("]"));
    const set = this.#fold(toCharSet(ranges));
    return isNegated ? negateCharSet(set) : set;
  }

  #readItem(what: string): number | CharSet {
    const scanner = this.#scanner;
    const start = scanner.position;
    if (!scanner.skip("\\")) return scanner.read(what);
    const codePoint = scanner.read("a character after the backslash");
    const letter = String.fromCodePoint(codePoint);
    if (!/[a-zA-Z]/.test(letter)) return codePoint;
    if (letter in CONTROLS) return CONTROLS[letter];
    if (letter === "u") return this.#readUnicodeEscape(start);

    const lower = letter.toLowerCase();
    const set = lower === "p" ? this.#readProperty(start) : CLASSES[lower];
    if (!set) {
      throw new PatternSyntaxError(`Expected one of \\d \\w \\s \\n \\r \\t \\u \\p, but found \\${letter}`, start);
    }
    this.#budget.spend(set.length);
    return letter === lower ? this.#fold(set) : negateCharSet(this.#fold(set));
  }

  #readUnicodeEscape(start: number): number {
    const [, braced, high, low, plain] = this.#scanner.match(UNICODE_ESCAPE) ?? [];
    const hex = (digits: string): number => Number.parseInt(digits, 16);
    const codePoint = high ? (String.fromCharCode(hex(high), hex(low)).codePointAt(0) as number) : hex(braced ?? plain);
    if (codePoint <= MAX_CODE_POINT) return codePoint;
    throw new PatternSyntaxError("Expected \\uXXXX or \\u{X}, with a code point in hexadecimal", start);
  }

  #readProperty(start: number): CharSet {
    const name = this.#scanner.match(/\{([\w=]+)\}/y)?.[1];
    try {
      if (name) return this.#classes.get(`\\p{${name}}`);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
    throw new PatternSyntaxError("Expected a Unicode property, such as \\p{Lu} or \\p{Script=Greek}", start);
  }

  #fold(set: CharSet): CharSet {
    if (!this.#caseInsensitive) return set;
    this.#budget.spend(4 * set.length);
    return withAllCases(set);
  }
}
