import {
  type BuildOptions,
  buildEngine,
  type OpenSource,
  openSource,
  type RowSource,
  type Source,
} from "@termata/readers";
import { SearchEngine } from "@termata/search";
import { TermDictionary } from "@termata/terms";
import { Progress } from "../output/progress.js";
import { tell } from "../output/terminal.js";
import { findSources } from "./find-sources.js";
import { type InputFlags, type Limits, toReadOptions } from "./input-options.js";
import { openSaved, rowsOfSaved } from "./saved.js";

const MAX_NOTES = 10;

/** A file, opened. */
type Opened = { readonly name: string; readonly content: OpenSource | SearchEngine | TermDictionary };

/** What a command was given to read. */
export class Inputs {
  /** The files that are read as data: neither saved indexes nor skipped. */
  readonly sources: readonly Source[];
  readonly #opened: readonly Opened[];
  readonly #options: BuildOptions;
  readonly #limits: Limits;
  readonly #notes: ReadonlySet<string>;

  private constructor(sources: Source[], opened: Opened[], options: BuildOptions, limits: Limits, notes: Set<string>) {
    this.sources = sources;
    this.#opened = opened;
    this.#options = options;
    this.#limits = limits;
    this.#notes = notes;
  }

  /** Finds the files at `paths`, and works out how to read each. */
  static async open(paths: readonly string[], flags: InputFlags): Promise<Inputs> {
    // A file is read more than once, and may say the same each time.
    const notes = new Set<string>();
    const onNote = (note: string): void => void notes.add(note);
    const options = toReadOptions(flags, onNote);
    const limits = flags.raise ?? {};
    const sources = await findSources(paths, onNote);
    const opened: Opened[] = [];
    const readAsData: Source[] = [];
    for (const source of sources) {
      const saved = source.isIncidental ? undefined : await openSaved(source, limits);
      const content = saved ?? (await openSource(source, options));
      if (content) opened.push({ name: source.name, content });
      if (content && !saved) readAsData.push(source);
    }
    return new Inputs(readAsData, opened, options, limits, notes);
  }

  /** A saved index as it is, if that is all there is. Otherwise a new one of everything. */
  async engine({ accelerate = false, searchesId = false } = {}): Promise<SearchEngine> {
    const saved = this.#opened.flatMap(({ content }) => (content instanceof SearchEngine ? [content] : []));
    const savedFields = saved.flatMap(({ fields }) => fields);
    const isAllSaved = saved.length > 0 && saved.length === this.#opened.length;
    const lacksId = searchesId && !savedFields.some(({ name }) => name === "id");
    const isChanged = accelerate || lacksId || this.#options.only || this.#options.types || this.#options.id;
    if (isAllSaved && saved.length === 1 && !isChanged) return saved[0];

    // What was chosen when an index was saved still holds, unless a flag says otherwise.
    const types = new Map(this.#options.types);
    for (const { name, type } of savedFields) if (!types.has(name) && !this.#options.only) types.set(name, type);
    const only = this.#options.only ?? (isAllSaved ? [...types.keys(), ...(lacksId ? ["id"] : [])] : undefined);
    const rows = this.#opened.map(
      ({ name, content }): RowSource => ("rows" in content ? content : rowsOfSaved(name, content)),
    );
    const progress = new Progress();
    try {
      const onProgress = progress.update.bind(progress);
      return await buildEngine(rows, {
        ...this.#options,
        types,
        only,
        searchesId,
        engine: { ...this.#limits, accelerate },
        onProgress,
      });
    } finally {
      progress.clear();
    }
  }

  /** The input as a word list, with a term on each line, if it is one plain file or a saved dictionary. */
  async wordList(): Promise<TermDictionary | undefined> {
    const [first, second] = this.#opened;
    if (!first || second || first.content instanceof SearchEngine) return undefined;
    if (first.content instanceof TermDictionary) return first.content;
    if (first.content.format !== "text" && first.content.format !== "lines") return undefined;
    const words: string[] = [];
    for await (const rows of first.content.asLines.rows())
      for (const { record } of rows) words.push(String(record.text));
    return TermDictionary.from(words);
  }

  /** Says what was guessed or worked around. This waits for success, so that an error stays one line. */
  tellNotes(): void {
    for (const note of [...this.#notes].slice(0, MAX_NOTES)) tell(note);
    if (this.#notes.size > MAX_NOTES) tell(`and ${this.#notes.size - MAX_NOTES} more notes like these`);
  }
}
