import { ownFields } from "@termata/readers";
import type { SearchEngine } from "@termata/search";
import { expose } from "comlink";
import { type Answer, answer, type Question } from "./answer.js";
import { compare } from "./compare.js";
import { indexFiles, loadWordNet, type OnProgress } from "./corpora.js";
import { type Column, columnsOf } from "./refinements.js";

/** A set of documents that the worker holds. */
export interface Corpus {
  readonly key: number;
  readonly size: number;
  readonly fields: readonly string[];
  readonly columns: readonly Column[];
  /** What was guessed in reading it. */
  readonly notes: readonly string[];
}

const WORDNET = 0;
const engines = new Map<number, SearchEngine>();
let newestKey = WORDNET;

function keep(key: number, engine: SearchEngine, notes: readonly string[]): Corpus {
  engines.set(key, engine);
  return {
    key,
    size: engine.size,
    fields: ownFields(engine.fields).map(({ name }) => name),
    columns: columnsOf(engine),
    notes,
  };
}

const service = {
  compare,

  async loadWordNet(onProgress: OnProgress): Promise<Corpus> {
    const corpus = keep(WORDNET, await loadWordNet(onProgress), []);
    // The first search would otherwise wait for the browser to compile the engine.
    for (const text of ["warn~1 /up+er.*/", '+*ming "get ready"', "get redy"])
      service.search(WORDNET, { text, isSyntax: text.includes("*"), limit: 10, columns: corpus.columns, chosen: {} });
    return corpus;
  },

  async indexFiles(files: readonly File[], onProgress: OnProgress): Promise<Corpus> {
    const key = ++newestKey;
    const notes: string[] = [];
    const engine = await indexFiles(files, onProgress, (note) => notes.push(note));
    for (const older of engines.keys()) if (older !== WORDNET && older < key) engines.delete(older);
    return keep(key, engine, notes);
  },

  /** `undefined` where newer files have taken the corpus's place. */
  search(key: number, question: Question): Answer | undefined {
    const engine = engines.get(key);
    return engine && answer(engine, question);
  },
};

/** What the page can ask of this worker. */
export type SearchService = typeof service;

expose(service);
