import { type DocumentRules, isLive, isStored, type Snapshot, storedDocument } from "@termata/index/internal";

/** The documents of an embedded index, in the order of adding. Throws if they lack anything that `rules` need. */
export function documentsOf(snapshot: Snapshot, rules: DocumentRules): Iterable<unknown> {
  const quote = JSON.stringify;
  if (snapshot.idField !== rules.idField)
    throw new RangeError(
      `The engine has its ids in ${quote(snapshot.idField)}, and this index in ${quote(rules.idField)}`,
    );
  const missing = rules.paths.filter((path) => !isStored(snapshot, path));
  if (missing.length === 0) return liveDocuments(snapshot);
  throw new RangeError(
    `The engine does not store ${missing.map((path) => quote(path)).join(", ")}, so a copy could not be searched there. Give addAll the documents themselves`,
  );
}

function* liveDocuments({ segments }: Snapshot): Iterable<unknown> {
  for (const segment of segments)
    for (let doc = 0; doc < segment.size; doc++) if (isLive(segment, doc)) yield storedDocument(segment, doc);
}
