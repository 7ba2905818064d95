import { type ChildProcessByStdio, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { debianFiles, requireDebianFiles } from "./debian.js";
import { TemporaryFolder } from "./temporary.js";

/** A pattern in one of Lucene's three syntaxes. */
export interface Pattern {
  readonly kind: "regexp" | "wildcard" | "fuzzy";
  readonly pattern: string;
  readonly maxEdits?: number;
  readonly prefixLength?: number;
  readonly transpositions?: boolean;
}

/** Asks for every term of the loaded word list that matches. */
export interface TermsRequest extends Pattern {
  readonly op: "terms";
}

/** Asks the classic query parser and BM25 about the loaded documents. */
export interface SearchRequest {
  readonly op: "search";
  readonly field: string;
  readonly query: string;
  readonly limit?: number;
  readonly operator?: "AND" | "OR";
  readonly rewrite?: string;
  readonly size?: number;
}

/** Lucene's answer to a `SearchRequest`. */
interface SearchAnswer {
  readonly total: number;
  readonly hits: { id: string; score: number }[];
}

/** What Lucene answers in place of a result where it throws. */
interface Refusal {
  readonly error?: string;
  readonly message?: string;
}

const GSON = "libgoogle-gson-java";
const VERSIONS = {
  "8.8": { debian: "liblucene8-java", jars: /lucene-(core|queryparser|queries|sandbox)-8/, source: "Reference.java" },
  "3.6": { debian: "liblucene3-java", jars: /lucene3-core-3/, source: "SimilarityReference.java" },
};

/** Apache Lucene in a child process, from Debian's packages. Await each answer before the next question. */
export class Lucene {
  readonly #child: ChildProcessByStdio<Writable, Readable, null>;
  readonly #lines: AsyncIterator<string>;

  /** Version 3.6 answers only `loadWords` and `similar`. */
  constructor(version: keyof typeof VERSIONS = "8.8") {
    const { debian, jars, source } = VERSIONS[version];
    const classPath = requireDebianFiles([debian, GSON], new RegExp(`java/(${jars.source}|gson-2).*\\.jar$`)).join(":");
    const program = fileURLToPath(new URL(`../java/${source}`, import.meta.url));
    const options = ["-Xms2g", "-Xmx6g", "-XX:+UseParallelGC", "-cp", classPath];
    this.#child = spawn("java", [...options, program], { stdio: ["pipe", "pipe", "inherit"] });
    this.#lines = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
  }

  /** Lucene 8.8 if this machine has it. */
  static ifInstalled(): Lucene | undefined {
    return debianFiles(VERSIONS["8.8"].debian, GSON) && new Lucene();
  }

  automaton(
    pattern: Pattern,
    inputs: string[] = [],
  ): Promise<Refusal & { accepts: boolean[]; empty: boolean; finite: boolean; minimalStates: number }> {
    return this.#ask({ op: "automaton", ...pattern, inputs });
  }

  async tokens(text: string): Promise<{ term: string; start: number; end: number }[]> {
    return (await this.#ask<{ tokens: [] }>({ op: "tokens", text })).tokens;
  }

  loadWords(words: readonly string[]): Promise<{ size: number }> {
    return this.#load("words", words);
  }

  terms(pattern: Pattern): Promise<Refusal & { terms: string[] }> {
    return this.#ask({ ...pattern, op: "terms" });
  }

  async similar(
    word: string,
    minimumSimilarity: number,
    prefixLength: number,
  ): Promise<{ term: string; boost: number }[]> {
    return (await this.#ask<{ terms: [] }>({ op: "similar", word, minimumSimilarity, prefixLength })).terms;
  }

  /** Indexes every key but `id` as a text field. */
  loadDocuments(documents: readonly object[]): Promise<{ size: number; ms: number }> {
    return this.#load(
      "docs",
      documents.map((document) => JSON.stringify(document)),
    );
  }

  search(request: Omit<SearchRequest, "op">): Promise<Refusal & SearchAnswer> {
    return this.#ask({ ...request, op: "search" });
  }

  /** Mean microseconds a request, measured inside the JVM: the best of five rounds after a warm-up. */
  async time(requests: readonly object[], warmupMs: number): Promise<number> {
    return (await this.#ask<{ microseconds: number }>({ op: "time", requests, warmupMs })).microseconds;
  }

  close(): void {
    this.#child.stdin.end();
  }

  async #load<T>(op: string, lines: readonly string[]): Promise<T> {
    const folder = new TemporaryFolder();
    try {
      return await this.#ask({ op, file: folder.write("input", lines.join("\n")) });
    } finally {
      folder.remove();
    }
  }

  async #ask<T>(request: object): Promise<T> {
    // As escapes, lone surrogates and line separators reach Java unchanged.
    const line = JSON.stringify(request).replace(
      /[^ -~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    this.#child.stdin.write(`${line}\n`);
    const { value, done } = await this.#lines.next();
    if (done) throw new Error("Lucene stopped");
    return JSON.parse(value);
  }
}
