import { formatCount } from "./format.js";

/** Work that is done sooner than this shows nothing. */
const QUIET_MS = 400;
const REDRAW_MS = 100;

/** A line on standard error that counts documents, if that is a terminal. */
export class Progress {
  #nextDrawAt = performance.now() + QUIET_MS;
  #width = 0;

  update(done: number, total?: number): void {
    if (!process.stderr.isTTY || performance.now() < this.#nextDrawAt) return;
    this.#nextDrawAt = performance.now() + REDRAW_MS;
    const count = formatCount(done, "document");
    this.#draw(total === undefined ? `Reading: ${count}` : `Indexing: ${count}, ${Math.floor((100 * done) / total)}%`);
  }

  clear(): void {
    if (this.#width > 0) this.#draw("");
  }

  #draw(text: string): void {
    process.stderr.write(`\r${text.padEnd(this.#width)}\r`);
    this.#width = text.length;
  }
}
