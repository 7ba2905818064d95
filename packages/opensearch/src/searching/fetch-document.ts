import type { Connection } from "../transport/connection.js";
import { READ_PATIENCE, retrying } from "../transport/patience.js";
import { type Fault, refusalOf } from "../transport/refusals.js";

type Found = { readonly error?: Fault; readonly _source?: { readonly document: string } };

/** The document whose `_id` is `key`, if there is one. The key goes in the body, where no proxy reads it as a path. */
export function fetchDocument(connection: Connection, key: string): Promise<unknown> {
  const request = {
    method: "POST",
    path: `${connection.path}/_mget`,
    body: { docs: [{ _id: key, _source: ["document"] }] },
  };
  return retrying(async () => {
    const [{ error, _source }] = (await connection.send<{ docs: Found[] }>(request)).docs;
    if (error) throw refusalOf(error);
    return _source && JSON.parse(_source.document);
  }, READ_PATIENCE);
}
