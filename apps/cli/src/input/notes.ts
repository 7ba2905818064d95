import { formatCount } from "../output/format.js";
import { tell } from "../output/terminal.js";

const MAX_NOTES = 10;

/** Why something in a folder was not read. */
export type SkipReason = "hidden" | "ignored" | "binary" | "unreadable";

/** What was guessed, worked around or left out. It waits for success, so that an error stays one line. */
export class Notes {
  /** A file is read more than once, and may say the same each time. */
  readonly #lines = new Set<string>();
  readonly #skipped = new Map<`${SkipReason} ${"file" | "folder"}`, number>();

  readonly add = (note: string): void => void this.#lines.add(note);

  /** Counts a file that is left out, or a folder that is not looked into. */
  skip(reason: SkipReason, isFolder = false): void {
    const kind = `${reason} ${isFolder ? "folder" : "file"}` as const;
    this.#skipped.set(kind, (this.#skipped.get(kind) ?? 0) + 1);
  }

  tell(): void {
    for (const note of [...this.#lines].slice(0, MAX_NOTES)) tell(note);
    if (this.#lines.size > MAX_NOTES) tell(`and ${this.#lines.size - MAX_NOTES} more notes like these`);
    const kinds = [...this.#skipped.keys()].sort();
    if (kinds.length === 0) return;
    const counts = kinds.map((kind) => formatCount(this.#skipped.get(kind) ?? 0, kind));
    const reasons = ["hidden", "ignored"].filter((reason) => kinds.some((kind) => kind.startsWith(reason)));
    tell(
      `skipped ${counts.join(", ")}${reasons.length > 0 ? `; pass --all to read what is ${reasons.join(" or ")}` : ""}`,
    );
  }
}
