import { PatternSyntaxError } from "../errors.js";

/** A position in the text of a pattern. */
export class Scanner {
  readonly text: string;
  position = 0;

  constructor(text: string) {
    this.text = text;
  }

  get isDone(): boolean {
    return this.position >= this.text.length;
  }

  /** Whether `char` comes next. */
  isAt(char: string): boolean {
    return this.position < this.text.length && this.text.charCodeAt(this.position) === char.charCodeAt(0);
  }

  /** Passes `char` if it comes next. */
  skip(char: string): boolean {
    if (!this.isAt(char)) return false;
    this.position++;
    return true;
  }

  /** Passes `char`, which must come next. */
  expect(char: string): void {
    if (!this.skip(char)) throw this.expected(`'${char}'`);
  }

  /** Reads a code point. `what` is what the error asks for if there is none. */
  read(what = "a character"): number {
    const codePoint = this.text.codePointAt(this.position);
    if (codePoint === undefined) throw this.expected(what);
    this.position += codePoint > 0xffff ? 2 : 1;
    return codePoint;
  }

  /** Reads what a sticky regexp matches here, if anything. */
  match(sticky: RegExp): RegExpExecArray | undefined {
    sticky.lastIndex = this.position;
    const match = sticky.exec(this.text) ?? undefined;
    if (match) this.position = sticky.lastIndex;
    return match;
  }

  /** Reads up to `closer`, and passes that too. */
  readUntil(closer: string): string {
    const start = this.position;
    const end = this.text.indexOf(closer, start);
    this.position = end < 0 ? this.text.length : end;
    this.expect(closer);
    return this.text.slice(start, end);
  }

  /** The error for finding something other than `what` here. */
  expected(what: string): PatternSyntaxError {
    const codePoint = this.text.codePointAt(this.position);
    const found =
      codePoint === undefined ? "the pattern ends" : `found ${JSON.stringify(String.fromCodePoint(codePoint))}`;
    return new PatternSyntaxError(`Expected ${what}, but ${found}`, this.position);
  }
}
