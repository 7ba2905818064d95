import { spawnSync } from "node:child_process";
import { requireDebianFiles } from "./debian.js";
import { findJdk, type JavaProgram, javaCommand, mavenJars } from "./java.js";
import { type Indexed, PeerProcess } from "./peer-process.js";

/** A pattern in one of Lucene's three syntaxes. */
export interface Pattern {
  readonly kind: "regexp" | "wildcard" | "fuzzy";
  readonly pattern: string;
  readonly maxEdits?: number;
  readonly prefixLength?: number;
  readonly transpositions?: boolean;
  /** For a regexp, the names of `RegExp`'s constants to set, such as `CASE_INSENSITIVE`. */
  readonly flags?: readonly string[];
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
  /** Boosts by field, for `MultiFieldQueryParser` to search in place of `field`. */
  readonly boosts?: Readonly<Record<string, number>>;
  /** With `false` Lucene skips what cannot reach the top, which is its fastest way, and the total is a lower bound. */
  readonly counts?: boolean;
}

/** Lucene's answer to a `SearchRequest`. */
export interface SearchAnswer {
  readonly total: number;
  readonly hits: { id: string; score: number }[];
}

/** What Lucene answers in place of a result where it throws. */
interface Refusal {
  readonly error?: string;
  readonly message?: string;
}

/** The JVM's times swing up to sixfold until it has run each kind of request for about this long. */
export const JVM_WARMUP_MS = 1200;

const LUCENE_10 = "10.6.0";
const LUCENE_10_JDK = 21;

/** A program on Lucene 10, from Maven Central. The vector module and native access turn on its fastest code. */
export function onLucene10(...sources: string[]): JavaProgram {
  const modules = ["core", "queryparser", "queries", "sandbox", "facet"];
  const artifacts = modules.map((name) => `org.apache.lucene:lucene-${name}:${LUCENE_10}`);
  return {
    sources: [...sources, "Reference", "10/Api"],
    jars: mavenJars(`lucene-${LUCENE_10}`, [...artifacts, "com.google.code.gson:gson:2.11.0"]),
    oldestJdk: LUCENE_10_JDK,
    flags: ["--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED"],
  };
}

function onDebianLucene(debian: string, jarNames: string, sources: string[]): JavaProgram {
  const jars = requireDebianFiles([debian, "libgoogle-gson-java"], new RegExp(`java/(${jarNames}|gson-2).*\\.jar$`));
  return { sources, jars, oldestJdk: 17 };
}

const PROGRAMS = {
  "10": () => onLucene10(),
  "8": () => onDebianLucene("liblucene8-java", "lucene-(core|queryparser|queries|sandbox)-8", ["Reference", "8/Api"]),
  "3.6": () => onDebianLucene("liblucene3-java", "lucene3-core-3", ["SimilarityReference"]),
};

/** The versions that the agreement tests run against: the one that we follow, and the one that people run. */
export const LUCENE_VERSIONS = ["8", "10"] as const;

/** Whether this machine has what Lucene 10 needs: a new enough JDK, and Maven to fetch it. */
export function canRunLucene10(): boolean {
  return findJdk(LUCENE_10_JDK) !== undefined && spawnSync("mvn", ["--version"]).status === 0;
}

/** Apache Lucene in a child process. */
export class Lucene extends PeerProcess {
  /** Version 3.6 answers only `loadWords` and `similar`. */
  constructor(version: keyof typeof PROGRAMS = "8") {
    super(javaCommand(PROGRAMS[version]()), JVM_WARMUP_MS);
  }

  /** Lucene 10, if this machine can run it. */
  static ifAvailable(): Lucene | undefined {
    return canRunLucene10() ? new Lucene("10") : undefined;
  }

  /** Only Lucene 8 tells `finite` and `minimalStates`. */
  automaton(
    pattern: Pattern,
    inputs: string[] = [],
  ): Promise<Refusal & { accepts: boolean[]; empty: boolean; finite?: boolean; minimalStates?: number }> {
    return this.ask({ op: "automaton", ...pattern, inputs });
  }

  async tokens(text: string): Promise<{ term: string; start: number; end: number }[]> {
    return (await this.ask<{ tokens: [] }>({ op: "tokens", text })).tokens;
  }

  loadWords(words: readonly string[]): Promise<{ size: number }> {
    return this.askAbout({ op: "words" }, words, String);
  }

  terms(pattern: Pattern): Promise<Refusal & { terms: string[] }> {
    return this.ask({ ...pattern, op: "terms" });
  }

  async similar(
    word: string,
    minimumSimilarity: number,
    prefixLength: number,
  ): Promise<{ term: string; boost: number }[]> {
    return (await this.ask<{ terms: [] }>({ op: "similar", word, minimumSimilarity, prefixLength })).terms;
  }

  /**
   * Indexes every key but `id` as a text field, or as the `keyword` or `number` that `types` says. Arrays are allowed.
   */
  loadDocuments(documents: readonly object[], types: Record<string, "keyword" | "number"> = {}): Promise<Indexed> {
    return this.askAbout({ op: "docs", types }, documents);
  }

  search(request: Omit<SearchRequest, "op">): Promise<Refusal & SearchAnswer> {
    return this.ask({ ...request, op: "search" });
  }
}
