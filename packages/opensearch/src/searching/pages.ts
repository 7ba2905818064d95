import type { RawHit, Reply, Requests } from "./requests.js";

/** Which hits are wanted. */
export interface Page {
  readonly offset: number;
  readonly limit: number;
}

/** A cluster gives no hit beyond this place, unless it is told after which hit to begin. */
const WINDOW = 10_000;

/** The part of `page` that one request can ask for. */
export function windowOf({ offset, limit }: Page): { from: number; size: number } {
  const size = Math.max(Math.min(limit, WINDOW - offset), 0);
  return { from: size === 0 ? 0 : offset, size };
}

/** The hits of `page`, given the `reply` for its window. Beyond that, `body` takes a request for each window. */
export async function hitsOf(page: Page, reply: Reply, body: object, requests: Requests): Promise<readonly RawHit[]> {
  const { offset, limit } = page;
  const end = Math.min(offset + limit, reply.hits.total.value);
  if (end <= Math.max(WINDOW, offset)) return reply.hits.hits;

  return requests.atOneMoment(async (search) => {
    const windows: (readonly RawHit[])[] = [];
    let last: RawHit | undefined;
    for (let at = 0; at < end; ) {
      const isBefore = at < offset;
      const size = Math.min(WINDOW, (isBefore ? offset : end) - at);
      const { hits } = await search({ ...body, size, search_after: last?.sort, ...(isBefore && { _source: false }) });
      if (!isBefore) windows.push(hits.hits);
      if (hits.hits.length < size) break;
      last = hits.hits[size - 1];
      at += size;
    }
    return windows.flat();
  });
}
