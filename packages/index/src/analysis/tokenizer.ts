import { emojiLength } from "./emoji.js";
import {
  CONNECTOR,
  classOf,
  DIGIT,
  EXTEND,
  HEBREW_LETTER,
  IDEOGRAPH,
  KATAKANA,
  LETTER,
  MID_DIGIT,
  MID_EITHER,
  MID_LETTER,
  OTHER,
  UNSPACED,
  UNSPACED_MARK,
} from "./word-break.js";

/** As in Lucene, a longer word is cut into pieces of this many UTF-16 units. */
const MAX_TOKEN_LENGTH = 255;

const APOSTROPHE = 0x27;
const QUOTE = 0x22;
const SPACE = 0x20;
const JOINER = 0x200d;

/** Finds the tokens of Lucene's `StandardTokenizer`, one by one. Linear in the text. */
export class Tokenizer {
  /** The current token is `text.slice(start, end)`. */
  start = 0;
  end = 0;
  /**
   * Where the token is just 1 to 12 letters from A to Z, these two spell it in lower case, with five bits for each
   * letter. Otherwise `head` is 0.
   */
  head = 0;
  tail = 0;
  readonly #text: string;
  #limit = 0;
  /** The last of a run of connectors that has made no word so far. Later tries within the run go on from here. */
  #lastConnector = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** Moves to the next token, and says whether there was one. */
  next(): boolean {
    const text = this.#text;
    for (let start = this.end; start < text.length; start++) {
      if (!mayStartToken(text, start)) continue;
      let end = this.#endOfPlainWord(start);
      if (this.head === 0) {
        const limit = Math.min(start + MAX_TOKEN_LENGTH, text.length);
        this.#limit = (text.codePointAt(limit - 1) as number) > 0xffff ? limit - 1 : limit;
        end = this.#endOfToken(start);
      }
      if (end > start) {
        this.start = start;
        this.end = end;
        return true;
      }
      if ((text.codePointAt(start) as number) > 0xffff) start++;
      else if (text.charCodeAt(start) === JOINER) start = lastBarrenJoiner(text, start);
    }
    return false;
  }

  /** Sets `head` and `tail`. Most words are a few English letters, and need none of the rules. */
  #endOfPlainWord(start: number): number {
    const text = this.#text;
    let head = 0;
    let tail = 0;
    let end = start;
    for (const limit = Math.min(start + 12, text.length); end < limit; end++) {
      const letter = (text.charCodeAt(end) | 0x20) - 0x60;
      if (letter < 1 || letter > 26) break;
      if (end - start < 6) head = (head << 5) | letter;
      else tail = (tail << 5) | letter;
    }
    this.head = endsPlainWord(text, end) ? head : 0;
    this.tail = tail;
    return end;
  }

  /** Where the longest token that begins at `start` ends; `start` if there is none. */
  #endOfToken(start: number): number {
    const text = this.#text;
    const kind = this.#classAt(start);
    if (kind === IDEOGRAPH) return this.#after(start);
    if (kind === UNSPACED || kind === UNSPACED_MARK) {
      let end = this.#after(start);
      while (this.#classAt(end) === UNSPACED) end = this.#after(end);
      return end;
    }
    const wordEnd = this.#endOfWord(start);
    const unit = text.charCodeAt(start);
    const mayBeEmoji = kind === OTHER || unit >= 0x2000;
    return mayBeEmoji ? Math.max(wordEnd, start + emojiLength(text.slice(start, this.#limit))) : wordEnd;
  }

  #endOfWord(start: number): number {
    let end = start < this.#lastConnector && this.#classAt(start) === CONNECTOR ? this.#lastConnector : start;
    let previous = CONNECTOR;
    let hasSubstance = false;
    // In Lucene's grammar a letter takes part in a bridge or in a Hebrew quotation, but not in both.
    let mayBridge = false;
    let bridgeEnd = -1;
    let mayQuote = false;
    for (;;) {
      const kind = this.#classAt(end);
      if (kind >= LETTER && kind <= CONNECTOR) {
        if ((kind === KATAKANA) !== (previous === KATAKANA) && kind !== CONNECTOR && previous !== CONNECTOR) break;
        hasSubstance ||= kind !== CONNECTOR;
        if (!hasSubstance) this.#lastConnector = end;
        mayBridge = true;
        mayQuote = kind === HEBREW_LETTER && end !== bridgeEnd;
        previous = kind;
        end = this.#after(end);
        continue;
      }
      if (!mayBridge || end >= this.#limit) break;
      const unit = this.#text.charCodeAt(end);
      const beyond = this.#after(end);
      if (bridges(previous, kind, this.#classAt(beyond))) {
        end = bridgeEnd = beyond;
      } else if (mayQuote && unit === APOSTROPHE) {
        end = beyond;
        mayBridge = false;
      } else if (mayQuote && unit === QUOTE && this.#classAt(beyond) === HEBREW_LETTER) {
        end = this.#after(beyond);
        mayBridge = false;
      } else {
        break;
      }
    }
    return hasSubstance ? end : start;
  }

  #classAt(index: number): number {
    return index < this.#limit ? classOf(this.#text.codePointAt(index) as number) : OTHER;
  }

  /** The index after the character at `index` and the marks that belong to it. */
  #after(index: number): number {
    let end = index;
    let kind: number;
    do {
      end += (this.#text.codePointAt(end) as number) > 0xffff ? 2 : 1;
      kind = this.#classAt(end);
    } while (kind === EXTEND || kind === UNSPACED_MARK);
    return end;
  }
}

/** Given a joiner that begins no emoji, the last of its run that cannot either, so that a long run is not read from each. */
function lastBarrenJoiner(text: string, start: number): number {
  let end = start;
  while (end < text.length && text.charCodeAt(end) === JOINER) end++;
  const wasInReach = end + 2 <= start + MAX_TOKEN_LENGTH;
  return wasInReach ? end - 1 : Math.max(start, end - MAX_TOKEN_LENGTH);
}

/** Whether a word of letters surely stops at `index`. Beyond ASCII, the rules must say. */
function endsPlainWord(text: string, index: number): boolean {
  const unit = index < text.length ? text.charCodeAt(index) : SPACE;
  if (unit === SPACE) return true;
  if (unit >= 0x80) return false;
  const kind = classOf(unit);
  if (kind !== MID_LETTER && kind !== MID_EITHER) return kind === OTHER || kind === MID_DIGIT;
  const after = index + 1 < text.length ? text.charCodeAt(index + 1) : SPACE;
  return after < 0x80 && classOf(after) !== LETTER;
}

/** Whether punctuation joins what stands before and after it, as in `can't` and `3.14`. */
function bridges(before: number, middle: number, after: number): boolean {
  if (before === DIGIT) return after === DIGIT && (middle === MID_DIGIT || middle === MID_EITHER);
  const isLetter = (kind: number): boolean => kind === LETTER || kind === HEBREW_LETTER;
  return isLetter(before) && isLetter(after) && (middle === MID_LETTER || middle === MID_EITHER);
}

/** Rules out spaces and ASCII punctuation at a glance. `#` and `*` can start keycaps. */
function mayStartToken(text: string, index: number): boolean {
  const unit = text.charCodeAt(index);
  if (unit === 0x23 || unit === 0x2a) return index + 1 < text.length && text.charCodeAt(index + 1) >= 0x80;
  if (unit <= 0x39) return unit >= 0x30;
  return unit >= 0x80 || unit === 0x5f || ((unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a);
}
