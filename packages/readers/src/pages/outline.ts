import { Parser } from "htmlparser2";

/** A heading and the text up to the next one. What comes before the first heading has the level 0. */
export interface Section {
  readonly level: number;
  heading: string;
  /** The id that a link to the heading would name. */
  anchor: string | undefined;
  text: string;
}

/** A page as its reader sees it. */
export interface Outline {
  /** What its `<title>` says. */
  readonly title: string;
  readonly sections: readonly Section[];
}

type Attributes = Readonly<Record<string, string>>;

const UNSEEN = /^(?:script|style|template|noscript|iframe|object|svg|title|datalist|rp|rt)$/;
/** The elements that end a word. Any other, such as `b` or `span`, may stand in the middle of one. */
const BLOCK =
  /^(?:address|article|aside|blockquote|br|button|caption|center|d[dlt]|details|dialog|div|fieldset|figcaption|figure|footer|form|h[1-6r]|header|img|input|label|legend|li|main|menu|nav|[ou]l|option|p|pre|section|select|summary|t[dhr]|table|textarea)$/;
/** The sign that links to a heading, which site generators put before or after its words. */
const PERMALINK = /^[#¶§🔗]\s+|\s*[¶§🔗]$/gu;
/** The parser's time grows with the square of the depth. Browsers stop nesting at 512. */
const MAX_DEPTH = 10_000;

/**
 * The outline of HTML. `contentOnly` leaves out what a site repeats on every page: all but `main`, or else its menus.
 */
export function outlineOf(html: string, contentOnly: boolean): Outline {
  const reader = new OutlineReader(contentOnly);
  new Parser(reader).end(html);
  return reader.outline();
}

class OutlineReader {
  readonly #contentOnly: boolean;
  #sections: Section[] = [];
  #section = this.#begin(0, undefined);
  #title = "";
  #depth = 0;
  // Each of these is the depth of an open element, or 0 outside one.
  #unseenAt = 0;
  #headingAt = 0;
  #titleAt = 0;
  #mainAt = 0;
  #linkAt = 0;
  #hasMain = false;
  #linkStart = 0;
  /** The id of an element that has had no text yet, such as the `section` around a heading. */
  #freshId: string | undefined;

  constructor(contentOnly: boolean) {
    this.#contentOnly = contentOnly;
  }

  outline(): Outline {
    const sections = this.#sections.map((section) => ({
      ...section,
      heading: tidy(section.heading).replaceAll("\n", " ").replace(PERMALINK, ""),
      text: tidy(section.text),
    }));
    return { title: tidy(this.#title).replaceAll("\n", " "), sections };
  }

  onopentag(name: string, attributes: Attributes): void {
    if (++this.#depth > MAX_DEPTH) throw new RangeError(`its elements nest more than ${MAX_DEPTH} deep`);
    if (this.#unseenAt) return;
    if (name === "title" && this.#title === "") this.#titleAt = this.#depth;
    if (isUnseen(name, attributes) || (this.#contentOnly && isMenu(name, attributes))) {
      this.#unseenAt = this.#depth;
      return;
    }
    if (this.#contentOnly && !this.#mainAt && (name === "main" || attributes.role === "main")) this.#enterMain();
    if (this.#isOutsideMain) return;

    const id = attributes.id || (name === "a" && attributes.name) || undefined;
    if (BLOCK.test(name)) this.#write(name === "img" ? ` ${attributes.alt ?? ""} ` : "\n");
    if (this.#headingAt) {
      this.#section.anchor ??= id;
      if (name === "a") [this.#linkAt, this.#linkStart] = [this.#depth, this.#section.heading.length];
    } else if (/^h[1-6]$/.test(name)) {
      this.#section = this.#begin(Number(name[1]), id);
      this.#headingAt = this.#depth;
    } else {
      this.#freshId = id ?? this.#freshId;
    }
  }

  ontext(text: string): void {
    if (this.#titleAt) this.#title += text;
    if (this.#unseenAt || this.#isOutsideMain) return;
    this.#write(text);
    if (!this.#headingAt && /\S/.test(text)) this.#freshId = undefined;
  }

  onclosetag(name: string): void {
    const depth = this.#depth--;
    const section = this.#section;
    if (depth === this.#titleAt) this.#titleAt = 0;
    if (depth === this.#unseenAt) this.#unseenAt = 0;
    if (depth === this.#mainAt) this.#mainAt = 0;
    if (depth === this.#linkAt) {
      // Only a link's `#` is a permalink: that of `C#` is not.
      if (section.heading.slice(this.#linkStart).trim() === "#")
        section.heading = section.heading.slice(0, this.#linkStart);
      this.#linkAt = 0;
    }
    if (depth === this.#headingAt) {
      section.anchor ??= this.#freshId;
      [this.#headingAt, this.#freshId] = [0, undefined];
    }
    if (!this.#unseenAt && BLOCK.test(name) && name !== "img") this.#write("\n");
  }

  get #isOutsideMain(): boolean {
    return this.#hasMain && !this.#mainAt;
  }

  #enterMain(): void {
    if (!this.#hasMain) {
      this.#sections = [];
      this.#section = this.#begin(0, undefined);
    }
    [this.#hasMain, this.#mainAt] = [true, this.#depth];
  }

  #begin(level: number, anchor: string | undefined): Section {
    const section = { level, heading: "", anchor, text: "" };
    this.#sections.push(section);
    return section;
  }

  #write(text: string): void {
    if (this.#headingAt) this.#section.heading += text;
    else this.#section.text += text;
  }
}

function isUnseen(name: string, { hidden, style = "" }: Attributes): boolean {
  return UNSEEN.test(name) || (hidden !== undefined && hidden !== "until-found") || /display\s*:\s*none/i.test(style);
}

function isMenu(name: string, { role }: Attributes): boolean {
  return name === "nav" || name === "footer" || role === "navigation" || role === "contentinfo";
}

/** With one space or line end for each run of them. */
function tidy(text: string): string {
  return text
    .replace(/[\s\u200b]+/g, (run) => (run.includes("\n") ? "\n" : run.replace(/\u200b/g, "") && " "))
    .normalize()
    .trim();
}
