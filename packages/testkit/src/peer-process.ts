import { type ChildProcessByStdio, spawn } from "node:child_process";
import { appendFileSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { TemporaryFolder } from "./temporary.js";
import type { Racer } from "./timing.js";

const LINES_A_WRITE = 10_000;

/** How many documents a peer has indexed, and the milliseconds that took, without reading or parsing them. */
export interface Indexed {
  readonly size: number;
  readonly ms: number;
}

/** Another engine in a child process, behind a JSON Lines protocol. Await each answer before the next question. */
export abstract class PeerProcess {
  readonly #child: ChildProcessByStdio<Writable, Readable, null>;
  readonly #lines: AsyncIterator<string>;
  readonly #warmupMs: number;

  protected constructor([program, ...args]: readonly string[], warmupMs: number) {
    this.#child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
    this.#lines = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
    this.#warmupMs = warmupMs;
  }

  /** This peer in a race, with `settings` added to every request. It times itself, so the pipe costs it nothing. */
  racer(settings: object = {}): Racer<object> {
    return {
      warmupMs: this.#warmupMs,
      time: async (plain, ms) => {
        const requests = plain.map((request) => ({ ...request, ...settings }));
        const answer = await this.ask<{ microseconds?: number }>({ op: "time", requests, ms });
        if (answer.microseconds === undefined) throw new Error(`No time, but ${JSON.stringify(answer)}`);
        return answer.microseconds;
      },
    };
  }

  close(): void {
    this.#child.stdin.end();
  }

  /** Asks about a `file` that has a line for each item. */
  protected async askAbout<Item, Answer>(
    request: object,
    items: readonly Item[],
    toLine: (item: Item) => string = JSON.stringify,
  ): Promise<Answer> {
    const folder = new TemporaryFolder();
    try {
      const file = folder.write("input", "");
      for (let at = 0; at < items.length; at += LINES_A_WRITE) {
        const lines = items.slice(at, at + LINES_A_WRITE).map((item) => `${toLine(item)}\n`);
        appendFileSync(file, lines.join(""));
      }
      return await this.ask({ ...request, file });
    } finally {
      folder.remove();
    }
  }

  protected async ask<Answer>(request: object): Promise<Answer> {
    // As escapes, lone surrogates and line separators reach Java unchanged.
    const line = JSON.stringify(request).replace(
      /[^ -~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    this.#child.stdin.write(`${line}\n`);
    const { value, done } = await this.#lines.next();
    if (done) throw new Error(`${this.constructor.name} stopped`);
    return JSON.parse(value);
  }
}
