import type { Bytes } from "@termata/terms";
import { ContainerReader, checkSound, type Format, inPart, writeContainer } from "@termata/terms/internal";
import { joinSegments } from "../merge/merge-segments.js";
import { runsThatFit } from "../merge/policy.js";
import type { PostingsOptions } from "../segment/postings.js";
import { type Segment, segmentOf } from "../segment/segment.js";
import { compressedForm } from "./compressed-segment.js";
import { type Declaration, fieldsBySlot, type Manifest, parseManifest } from "./manifest.js";
import { plainForm } from "./plain-segment.js";

const INDEX_FORMAT: Format = { magic: "TMTI", name: "index", version: 2 };
const MANIFEST_PART = "the list of fields";

/** Linear, and with no string larger than the list of fields. */
export function saveIndex(
  declaration: Declaration,
  segments: readonly Segment[],
  slots: readonly PostingsOptions[],
  compressed: boolean,
): Uint8Array<ArrayBuffer> {
  // Apart, each segment would spell out its terms again.
  const saved = compressed ? runsThatFit(segments).map((run) => joinSegments(run, slots)) : segments;
  const manifest: Manifest = { ...declaration, compressed, segmentCount: saved.length };
  return writeContainer(INDEX_FORMAT, [
    [new TextEncoder().encode(JSON.stringify(manifest))],
    ...saved.flatMap((segment) => (compressed ? compressedForm : plainForm).write(segment, slots)),
  ]);
}

/** What `saveIndex` gave, or version 1 of it. Every checksum is verified before anything is unpacked. */
export class SavedIndex {
  readonly manifest: Manifest;
  readonly #reader: ContainerReader;

  constructor(bytes: Bytes) {
    const reader = new ContainerReader(INDEX_FORMAT, bytes);
    const hasParts = reader.version > 1;
    if (hasParts) reader.checkPart(MANIFEST_PART);
    this.manifest = inPart(MANIFEST_PART, () => parseManifest(reader.bytes()));
    this.#reader = reader;
    for (let segment = 0; hasParts && segment < this.manifest.segmentCount; segment++)
      for (const name of this.#partsOf(segment)) reader.checkPart(name);
  }

  /** Call it once, with the slots of an index that has the manifest's options. */
  readSegments(slots: readonly PostingsOptions[]): Segment[] {
    const reader = this.#reader;
    const form = this.manifest.compressed ? compressedForm : plainForm;
    const segments: Segment[] = [];
    while (segments.length < this.manifest.segmentCount) {
      const [documentsPart, ...slotParts] = this.#partsOf(segments.length);
      const { removed, ...documents } = inPart(documentsPart, () => form.readDocuments(reader));
      const postings = slots.map((options, slot) =>
        inPart(slotParts[slot], () => form.readPostings(reader, documents.size, options)),
      );
      const segment = segmentOf({ ...documents, postings }, removed);
      inPart(documentsPart, () => checkSound(segment.liveCount > 0, "it has no documents"));
      segments.push(segment);
    }
    reader.finish();
    return segments;
  }

  /** What a message calls each part of a segment. */
  #partsOf(segment: number): string[] {
    const fields = fieldsBySlot(this.manifest).map((name) => `field ${JSON.stringify(name)}`);
    return ["the documents", ...fields].map((part) => `${part} of segment ${segment + 1}`);
  }
}
