import { isObject } from "../records.js";

/** A page's settings, and the Markdown after them. */
export interface FrontMatter {
  readonly fields: Record<string, unknown>;
  readonly body: string;
  /** Why the settings could not be read, and so are left in the body. */
  readonly fault?: string;
}

const FENCED = /^\s*(---|\+\+\+)[ \t]*\n((?:.*\n)*?)(?:\1|\.\.\.)[ \t]*(?:\n|$)/;

/**
 * Splits off YAML between `---` lines, or TOML between `+++` lines. YAML's values stay text, as a table's cells are.
 */
export async function splitFrontMatter(text: string): Promise<FrontMatter> {
  const [whole = "", fence, source = ""] = FENCED.exec(text) ?? [];
  // A page may also begin with a rule, and have another further down.
  if (!/^[^\s#][^\n]*[:=]/m.test(source)) return { fields: {}, body: text };
  try {
    const parsed =
      fence === "+++"
        ? (await import("smol-toml")).parse(source)
        : (await import("yaml")).default.parse(source, { schema: "failsafe", logLevel: "error", uniqueKeys: false });
    // Through JSON, TOML's dates become text, and an alias that holds itself is refused.
    const fields: unknown = JSON.parse(JSON.stringify(parsed));
    return isObject(fields) ? { fields, body: text.slice(whole.length) } : { fields: {}, body: text };
  } catch (error) {
    return { fields: {}, body: text, fault: (error as Error).message.split("\n")[0].replace(/:$/, "") };
  }
}
