import type { Id } from "@termata/search";
import { sameName } from "../names.js";
import { placeOf } from "../read-error.js";
import type { ReadOptions } from "../read-options.js";
import type { Row } from "../source.js";

/** Gives every row an id of its own, so that none replaces another. */
export class IdAssigner {
  readonly #column: string;
  readonly #onNote: ReadOptions["onNote"];
  readonly #taken = new Set<Id>();
  #hasSeenColumn = false;
  #repeats = 0;
  #firstRepeat = "";

  constructor({ id = "id", onNote }: ReadOptions) {
    this.#column = id;
    this.#onNote = onNote;
  }

  /** The row's record, with `id` set from its id column, or else from its place. */
  identify(file: string, { line, record }: Row): Record<string, unknown> {
    const key = Object.hasOwn(record, this.#column)
      ? this.#column
      : Object.keys(record).find((name) => sameName(name, this.#column));
    const given = key === undefined ? undefined : record[key];
    const hasId = typeof given === "number" || (typeof given === "string" && given !== "");
    this.#hasSeenColumn ||= key !== undefined;
    let id: Id = hasId ? given : placeOf(file, line);
    if (this.#taken.has(id) && this.#repeats++ === 0)
      this.#firstRepeat = `${placeOf(file, line)}: the id ${JSON.stringify(id)} is repeated`;
    while (this.#taken.has(id)) id = `${id} (${placeOf(file, line)})`;
    // A place cannot come twice, so only the ids that rows bring need remembering.
    if (hasId) this.#taken.add(id);
    if (record.id === id) return record;
    const isDisplaced = (record.id ?? "") !== "" && !(key === "id" && hasId);
    return { ...record, ...(isDisplaced && { "original id": record.id }), id };
  }

  /** Reports repeated ids, and an id column that was asked for and never seen. */
  finish(): void {
    if (!this.#hasSeenColumn && !sameName(this.#column, "id"))
      throw new RangeError(`There is no column "${this.#column}" to take ids from`);
    const others = this.#repeats > 1 ? `, and so are ${this.#repeats - 1} more` : "";
    if (this.#repeats > 0)
      this.#onNote?.(`${this.#firstRepeat}${others}; every row is kept, with its place added to its id`);
  }
}
