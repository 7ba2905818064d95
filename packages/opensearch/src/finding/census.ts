import type { Dsl } from "../searching/dsl.js";
import type { Requests } from "../searching/requests.js";

/** How many documents match some queries. Each is counted once, and many in one request. */
export class Census {
  readonly #requests: Requests;
  readonly #counts = new Map<string, number>();

  constructor(requests: Requests) {
    this.#requests = requests;
  }

  /** Counts those of `queries` that are not counted yet. */
  async take(queries: readonly Dsl[]): Promise<void> {
    const fresh = new Map(queries.map((query) => [JSON.stringify(query), query]));
    for (const key of this.#counts.keys()) fresh.delete(key);
    const counts = await this.#requests.count([...fresh.values()]);
    for (const [i, key] of [...fresh.keys()].entries()) this.#counts.set(key, counts[i]);
  }

  /** The count of a query that was taken. */
  of(query: Dsl): number {
    return this.#counts.get(JSON.stringify(query)) as number;
  }
}
