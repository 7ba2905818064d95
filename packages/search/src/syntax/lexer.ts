import { QuerySyntaxError } from "../errors.js";

/** A word, with its escapes still in it, is a `term` unless it has a live `*` or `?`. */
type TokenKind =
  | "term"
  | "wildcard"
  | "quoted"
  | "regexp"
  | "and"
  | "or"
  | "not"
  | "plus"
  | "("
  | ")"
  | ":"
  | "^"
  | "~"
  | "range"
  | "end";

/** A piece of a query. `text` leaves out the quotes, slashes, `^` or `~` around it. */
export interface QueryToken {
  readonly kind: TokenKind;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** A range, read in one piece because other rules hold inside it. A missing bound is `*`. */
export interface RangeToken extends QueryToken {
  readonly lower: QueryToken | undefined;
  readonly upper: QueryToken | undefined;
}

const WORD = /(?:[^ \t\n\r\u3000!():^[\]"{}~\\/]|\\[\s\S])+/y;
const FUZZY = /(?:[^ \t\n\r\u3000!():^[\]"{}~\\/*?]|\\[\s\S])*/y;
const BOOST = /\d+(?:\.\d+)?/y;
const QUOTED = /"(?:[^"\\]|\\[\s\S])*"/y;
const REGEXP = /\/(?:[^/\\]|\\[\s\S])*\//y;
const BOUND = /[^ \t\n\r\u3000\]}]+/y;
const LIVE_WILDCARD = /^(?:[^\\*?]|\\[\s\S])*[*?]/;

const KEYWORDS: ReadonlyMap<string, TokenKind> = /* @__PURE__ */ new Map([
  ["AND", "and"],
  ["&&", "and"],
  ["OR", "or"],
  ["||", "or"],
  ["NOT", "not"],
]);

/** Cuts a query into the tokens of Lucene's classic syntax. */
export class Lexer {
  readonly #text: string;
  #at = 0;
  /** The next token, not yet taken. */
  next: QueryToken;

  constructor(text: string) {
    this.#text = text;
    this.next = this.#read();
  }

  take(): QueryToken {
    const token = this.next;
    this.next = this.#read();
    return token;
  }

  /** Takes the next token if it is of this kind. */
  takeIf(kind: TokenKind): QueryToken | undefined {
    return this.next.kind === kind ? this.take() : undefined;
  }

  /** Takes what `sticky` matches where the next token starts, as one term, whatever tokens that would have been. */
  takeMatch(sticky: RegExp): QueryToken | undefined {
    const { start } = this.next;
    const after = this.#at;
    this.#at = start;
    if (!this.#skip(sticky)) {
      this.#at = after;
      return undefined;
    }
    this.next = this.#token("term", start);
    return this.take();
  }

  /** The error for finding something other than `what` at `position`. */
  expected(what: string, position: number = this.next.start): QuerySyntaxError {
    const [word] = /^(?:\w{1,20}|.)/su.exec(this.#text.slice(position)) ?? [];
    return new QuerySyntaxError(
      `Expected ${what}, but ${word ? `found ${JSON.stringify(word)}` : "the query ends"}`,
      position,
    );
  }

  #read(): QueryToken {
    const text = this.#text;
    this.#skipSpaces();
    const start = this.#at;
    const char = text.charAt(start);
    switch (char) {
      case "":
        return this.#token("end", start);
      case "(":
      case ")":
      case ":":
        this.#at++;
        return this.#token(char, start);
      case "+":
      case "-":
      case "!":
        // Before a space, an operator is a plain word.
        if (++this.#at < text.length && isSpace(text.charCodeAt(this.#at))) return this.#token("term", start);
        return this.#token(char === "+" ? "plus" : "not", start);
      case "^":
        this.#at++;
        if (!this.#skip(BOOST)) throw this.expected("a number after '^'", this.#at);
        return this.#token(char, start, 1);
      case "~":
        this.#at++;
        this.#skip(FUZZY);
        return this.#token(char, start, 1);
      case '"':
        if (!this.#skip(QUOTED)) throw new QuerySyntaxError("Expected a '\"' to close this phrase", start);
        return this.#token("quoted", start, 1, 1);
      case "/":
        if (!this.#skip(REGEXP))
          throw new QuerySyntaxError("Expected a '/' to close this regexp; write \\/ for a slash", start);
        return this.#token("regexp", start, 1, 1);
      case "[":
      case "{":
        return this.#readRange();
      default: {
        if (!this.#skip(WORD))
          throw char === "\\"
            ? this.expected("a character after the backslash", start + 1)
            : this.expected("a term", start);
        const word = text.slice(start, this.#at);
        const kind = (word.length <= 3 && KEYWORDS.get(word)) || (LIVE_WILDCARD.test(word) ? "wildcard" : "term");
        return { kind, text: word, start, end: this.#at };
      }
    }
  }

  #readRange(): RangeToken {
    const start = this.#at++;
    const lower = this.#readBound();
    this.#skipSpaces();
    if (!this.#skip(/TO(?![^ \t\n\r\u3000\]}])/y)) throw this.expected("TO", this.#at);
    const upper = this.#readBound();
    this.#skipSpaces();
    if (!this.#skip(/[\]}]/y)) throw this.expected("']' or '}' to close the range", this.#at);
    return { ...this.#token("range", start), lower, upper };
  }

  #readBound(): QueryToken | undefined {
    this.#skipSpaces();
    const start = this.#at;
    if (this.#skip(QUOTED)) return this.#token("quoted", start, 1, 1);
    if (!this.#skip(BOUND)) throw this.expected("a bound, or * for none", start);
    const bound = this.#token("term", start);
    return bound.text === "*" ? undefined : bound;
  }

  #skipSpaces(): void {
    while (this.#at < this.#text.length && isSpace(this.#text.charCodeAt(this.#at))) this.#at++;
  }

  #skip(sticky: RegExp): boolean {
    sticky.lastIndex = this.#at;
    if (!sticky.test(this.#text)) return false;
    this.#at = sticky.lastIndex;
    return true;
  }

  #token(kind: TokenKind, start: number, opener = 0, closer = 0): QueryToken {
    return { kind, text: this.#text.slice(start + opener, this.#at - closer), start, end: this.#at };
  }
}

function isSpace(unit: number): boolean {
  return unit === 0x20 || unit === 0x09 || unit === 0x0a || unit === 0x0d || unit === 0x3000;
}

/** The text of a token with its escapes read: `\uXXXX` is a UTF-16 unit, and any other character stands for itself. */
export function unescaped({ kind, text, start }: QueryToken): string {
  if (!text.includes("\\")) return text;
  return text.replace(
    /\\(?:u([\da-fA-F]{4})|([\s\S]?))/g,
    (_, hex: string | undefined, char: string, offset: number) => {
      if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
      if (char !== "u" && char !== "") return char;
      const wanted = char === "u" ? "four hexadecimal digits after \\u" : "a character after the backslash";
      throw new QuerySyntaxError(`Expected ${wanted}`, start + offset + (kind === "quoted" ? 1 : 0));
    },
  );
}
