import {
  type BuildOptions,
  buildEngine,
  type FieldUse,
  fieldMeant,
  type OpenSource,
  openSource,
  ownFields,
  ReadError,
  type RowSource,
  type Source,
  unpacked,
} from "@termata/readers";
import { type Field, SearchEngine } from "@termata/search";
import { TermDictionary } from "@termata/terms";
import { Progress } from "../output/progress.js";
import { gunzip } from "./decoders.js";
import { findSources } from "./find-sources.js";
import { type InputFlags, type Limits, toReadOptions } from "./input-options.js";
import { Notes } from "./notes.js";
import { openSaved, rowsOfSaved } from "./saved.js";

/** A file or a sheet, opened. */
type Opened = { readonly name: string; readonly content: OpenSource | SearchEngine | TermDictionary };

/** What a command needs of its engine. */
interface Needs {
  readonly accelerate?: boolean;
  readonly searchesId?: boolean;
  readonly store?: readonly string[];
  readonly uses?: readonly FieldUse[];
}

/** What a command was given to read. */
export class Inputs {
  /** The files that are read as data: neither saved indexes nor skipped. */
  readonly sources: Source[] = [];
  readonly notes = new Notes();
  readonly #opened: Opened[] = [];
  readonly #options: BuildOptions;
  readonly #limits: Limits;

  private constructor(flags: InputFlags) {
    const { maxUnpackedBytes, ...limits } = flags.raise ?? {};
    this.#options = { ...toReadOptions(flags), maxUnpackedBytes, onNote: this.notes.add };
    this.#limits = limits;
  }

  /** Finds the files at `paths`, and works out how to read each. */
  static async open(paths: readonly string[], flags: InputFlags): Promise<Inputs> {
    const inputs = new Inputs(flags);
    for (const source of await findSources(paths, flags, inputs.notes)) {
      await inputs.#add(source).catch((error) => {
        if (!(source.isIncidental && error instanceof ReadError)) throw error;
        inputs.notes.add(`${error.message} (skipped)`);
        inputs.notes.skip("unreadable");
      });
    }
    return inputs;
  }

  async #add(file: Source): Promise<void> {
    const source = await unpacked(file, gunzip, this.#options);
    const saved = source.isIncidental ? undefined : await openSaved(source, this.#limits);
    const contents = saved ? [saved] : await openSource(source, this.#options);
    if (!contents) return this.notes.skip("binary");
    for (const content of contents) this.#opened.push({ name: source.name, content });
    if (!saved) this.sources.push(source);
  }

  /** The files and sheets that are not saved indexes. */
  get tables(): OpenSource[] {
    return this.#opened.flatMap(({ content }) => ("rows" in content ? [content] : []));
  }

  /** A saved index as it is, if that is all there is and it meets the needs. Otherwise a new one of everything. */
  async engine({ accelerate = false, searchesId = false, store, uses = [] }: Needs = {}): Promise<SearchEngine> {
    const saved = this.#opened.flatMap(({ content }) => (content instanceof SearchEngine ? [content] : []));
    const savedFields = saved.flatMap(({ fields }) => ownFields(fields));
    const isAllSaved = saved.length > 0 && saved.length === this.#opened.length;
    const lacksId = searchesId && !savedFields.some(({ name }) => name === "id");
    const { only: chosen, types: typed, id } = this.#options;
    const isChanged = accelerate || lacksId || store || chosen || typed || id || lacksWholeValues(savedFields, uses);
    if (isAllSaved && saved.length === 1 && !isChanged) return saved[0];

    // What was chosen when an index was saved still holds, unless a flag says otherwise.
    const types = new Map(typed);
    for (const { name, type } of savedFields) if (!types.has(name) && !chosen) types.set(name, type);
    const only = chosen ?? (isAllSaved ? [...types.keys(), ...(lacksId ? ["id"] : [])] : undefined);
    const rows = this.#opened.map(
      ({ name, content }): RowSource => ("rows" in content ? content : rowsOfSaved(name, content, chosen)),
    );
    const progress = new Progress();
    try {
      const [engine, onProgress] = [{ ...this.#limits, accelerate }, progress.update.bind(progress)];
      return await buildEngine(rows, { ...this.#options, types, only, searchesId, store, uses, engine, onProgress });
    } finally {
      progress.clear();
    }
  }

  /** The input as a word list, with a term on each line, if it is one plain file or a saved dictionary. */
  async wordList(): Promise<TermDictionary | undefined> {
    const [first, second] = this.#opened;
    if (!first || second || first.content instanceof SearchEngine) return undefined;
    if (first.content instanceof TermDictionary) return first.content;
    if (!first.content.asLines) return undefined;
    const words: string[] = [];
    for await (const rows of first.content.asLines.rows())
      for (const { record } of rows) words.push(String(record.text));
    return TermDictionary.from(words);
  }
}

/** A text field holds words, and a sort or a facet needs whole values. */
function lacksWholeValues(fields: readonly Field[], uses: readonly FieldUse[]): boolean {
  return uses.some(
    ({ name, kind }) => (kind === "sort" || kind === "facet") && fieldMeant(fields, name)?.type === "text",
  );
}
