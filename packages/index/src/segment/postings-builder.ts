import { IntList } from "@termata/automaton/support";
import { finish, sortSpellings } from "@termata/terms/internal";
import type { Token } from "../analysis/analyzer.js";
import { Tokenizer } from "../analysis/tokenizer.js";
import { invert } from "./invert.js";
import { dictionaryOf, type Postings, type PostingsOptions, withShortcuts } from "./postings.js";
import { TermIds } from "./term-ids.js";

/** Collects the tokens of one field, document after document, and inverts them. */
export class PostingsBuilder {
  readonly #options: PostingsOptions;
  readonly #termIds = new TermIds();
  /** These three are a `FieldTokens` in the making. */
  readonly #docStarts = new IntList();
  readonly #terms = new IntList();
  #positions: IntList | undefined;

  constructor(options: PostingsOptions) {
    this.#options = options;
    this.#docStarts.push(0);
  }

  get termCount(): number {
    return this.#termIds.size;
  }

  get tokenCount(): number {
    return this.#terms.length;
  }

  /** What `build` will cost, as `Steps` count it. */
  get buildCost(): number {
    const { accelerate } = this.#options;
    return 25 * this.tokenCount + (accelerate ? 3 : 1) * (250 * this.termCount + 30 * this.#termIds.letterCount);
  }

  /** Adds a document with these tokens. */
  addTokens(tokens: readonly Token[]): void {
    if (this.#options.hasPositions && !this.#positions && tokens.some(({ position }, i) => position !== i))
      this.#positions = placesOf(this.#docStarts);
    for (const { term, position } of tokens) {
      this.#terms.push(this.#termIds.idOf(term));
      this.#positions?.push(position);
    }
    this.#docStarts.push(this.#terms.length);
  }

  /** Adds a document with the tokens of `standardAnalyzer`, without making an object for each. */
  addStandardText(text: string): void {
    const tokenizer = new Tokenizer(text);
    for (let position = 0; tokenizer.next(); position++) {
      this.#terms.push(this.#termIds.idOfToken(tokenizer, text));
      this.#positions?.push(position);
    }
    this.#docStarts.push(this.#terms.length);
  }

  /** Linear in the tokens, after sorting the terms. */
  build(): Postings {
    const { sorted, order } = finish(sortSpellings(this.#termIds.spellings));
    const tokens = { docStarts: this.#docStarts.view(), terms: this.#terms.view(), positions: this.#positions?.view() };
    return finish(withShortcuts(invert(tokens, order, finish(dictionaryOf(sorted, this.#options)), this.#options)));
  }
}

/** For each token so far, its place in its document. */
function placesOf({ values: starts, length }: IntList): IntList {
  const places = new IntList(starts[length - 1]);
  for (let doc = 0; doc < length - 1; doc++)
    for (let place = 0; place < starts[doc + 1] - starts[doc]; place++) places.push(place);
  return places;
}
