import { createReadStream, type Stats } from "node:fs";
import { access, constants, readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import type { Source } from "@termata/readers";
import { fileError } from "../errors.js";

const SKIPPED_FOLDERS: readonly string[] = [".git", "node_modules"];
const CHUNK_BYTES = 1 << 18;

/** The files at `paths` and in their folders, each once and in a fixed order. `-` is standard input. */
export async function findSources(paths: readonly string[], onNote: (note: string) => void): Promise<Source[]> {
  const sources: Source[] = [];
  // By identity on disk, so that neither a second name nor a loop of links brings anything twice.
  const seen = new Set<string>();

  const visit = async (path: string, isIncidental: boolean): Promise<void> => {
    const stats = await stat(path);
    const identity = stats.ino === 0 ? path : `${stats.dev}:${stats.ino}`;
    if (seen.has(identity)) return;
    seen.add(identity);
    if (stats.isFile()) {
      await access(path, constants.R_OK);
      sources.push(fileSource(path, stats, isIncidental));
    } else if (stats.isDirectory()) {
      for (const name of (await readdir(path)).sort()) {
        if (SKIPPED_FOLDERS.includes(name)) continue;
        const inner = join(path, name);
        await visit(inner, true).catch((error) => onNote(`${fileError(inner, error).message} (skipped)`));
      }
    } else if (!isIncidental) {
      sources.push(await streamSource(path, createReadStream(path)));
    }
  };

  if (paths.length === 0 && process.stdin.isTTY)
    throw new Error("Name a file, a folder or an index, or pipe something in");
  for (const path of new Set(paths.length > 0 ? paths : ["-"])) {
    try {
      if (path === "-") sources.push(await streamSource("stdin", process.stdin));
      else await visit(path, false);
    } catch (error) {
      throw fileError(path, error);
    }
  }
  return sources;
}

/** The file at `name`, as a source. */
export function fileSource(name: string, { size }: Stats, isIncidental: boolean): Source {
  return {
    name,
    size,
    isIncidental,
    open: () => createReadStream(name, { highWaterMark: Math.min(CHUNK_BYTES, size || CHUNK_BYTES) }),
  };
}

/** A pipe can be read only once, so its bytes are kept, outside the JavaScript heap. */
async function streamSource(name: string, stream: AsyncIterable<Uint8Array>): Promise<Source> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of stream) chunks.push(chunk);
  return { name, size: chunks.reduce((sum, { length }) => sum + length, 0), isStream: true, open: () => chunks };
}
