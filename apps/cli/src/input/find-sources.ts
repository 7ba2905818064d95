import { type BigIntStats, createReadStream } from "node:fs";
import { access, constants, readdir, stat } from "node:fs/promises";
import { basename, join, relative, sep } from "node:path";
import type { Source } from "@termata/readers";
import { fileError } from "../errors.js";
import type { IgnoreRules } from "./ignore-rules.js";
import type { Notes } from "./notes.js";

const CHUNK_BYTES = 1 << 18;

/** What to read in a folder that is otherwise left out. */
export interface WalkFlags {
  readonly hidden?: boolean;
  readonly ignore?: boolean;
  readonly all?: boolean;
}

/** The files at `paths` and in their folders, each once and in a fixed order. `-` is standard input. */
export async function findSources(paths: readonly string[], flags: WalkFlags, notes: Notes): Promise<Source[]> {
  // By identity on disk, so that neither a second name nor a loop of links brings anything twice.
  const sources = new Map<string, Source>();
  const folders = new Set<string>();

  const addFile = async (path: string, stats: BigIntStats, root?: string): Promise<void> => {
    const identity = identityOf(stats) ?? path;
    const earlier = sources.get(identity);
    // A file that is named is read as such, though its folder came first.
    if (earlier && !(earlier.isIncidental && root === undefined)) return;
    await access(path, constants.R_OK);
    const link = earlier?.link ?? (root === undefined ? basename(path) : relative(root, path).replaceAll(sep, "/"));
    sources.set(identity, { ...fileSource(path, stats), link, isIncidental: root !== undefined });
  };

  const walk = async (folder: string, stats: BigIntStats, root: string, rules?: IgnoreRules): Promise<void> => {
    const identity = identityOf(stats) ?? folder;
    if (folders.has(identity)) return;
    folders.add(identity);
    for (const name of (await readdir(folder)).sort()) {
      if (name === ".git") continue;
      const path = join(folder, name);
      try {
        const inner = await stat(path, { bigint: true });
        const isIgnored = rules?.ignores(name, inner.isDirectory());
        const isHidden = name.startsWith(".") && isIgnored === undefined && !flags.hidden && !flags.all;
        if (isIgnored || isHidden) notes.skip(isHidden ? "hidden" : "ignored", inner.isDirectory());
        else if (inner.isDirectory()) await walk(path, inner, root, await rules?.inside(name));
        else if (inner.isFile()) await addFile(path, inner, root);
      } catch (error) {
        notes.add(`${fileError(path, error).message} (skipped)`);
        notes.skip("unreadable");
      }
    }
  };

  const visit = async (path: string): Promise<unknown> => {
    if (path === "-") return sources.set(path, await streamSource("stdin", process.stdin));
    const stats = await stat(path, { bigint: true });
    if (stats.isFile()) return addFile(path, stats);
    if (!stats.isDirectory()) return sources.set(path, await streamSource(path, createReadStream(path)));
    if (flags.all || flags.ignore === false) return walk(path, stats, path);
    const { IgnoreRules } = await import("./ignore-rules.js");
    return walk(path, stats, path, await IgnoreRules.of(path));
  };

  if (paths.length === 0 && process.stdin.isTTY)
    throw new Error("Name a file, a folder or an index, or pipe something in");
  for (const path of new Set(paths.length > 0 ? paths : ["-"]))
    await visit(path).catch((error) => Promise.reject(fileError(path, error)));
  return [...sources.values()];
}

/**
 * What tells a file from every other, where its file system says. NTFS uses all 64 bits, which a number cannot hold.
 */
export function identityOf({ dev, ino }: BigIntStats): string | undefined {
  return ino === 0n ? undefined : `${dev}:${ino}`;
}

/** The file at `name`, as a source. */
export function fileSource(name: string, stats: BigIntStats): Source {
  const size = Number(stats.size);
  return {
    name,
    size,
    open: () => createReadStream(name, { highWaterMark: Math.min(CHUNK_BYTES, size || CHUNK_BYTES) }),
  };
}

/** A pipe can be read only once, so its bytes are kept, outside the JavaScript heap. */
async function streamSource(name: string, stream: AsyncIterable<Uint8Array>): Promise<Source> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of stream) chunks.push(chunk);
  return { name, size: chunks.reduce((sum, { length }) => sum + length, 0), isStream: true, open: () => chunks };
}
