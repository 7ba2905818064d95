import { randomUUID } from "node:crypto";
import { open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileError } from "../errors.js";

/** Replaces the file at `path` with `bytes`, such that a crash or a full disk leaves the old file whole. */
export async function writeAtomically(path: string, bytes: Uint8Array): Promise<void> {
  // Through a link, it is the file at the far end that is replaced.
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  if (old && !old.isFile()) throw new Error(`${path}: not a regular file, so an index cannot take its place`);
  const temporary = join(dirname(target), `.termata-${randomUUID()}.tmp`);
  try {
    const file = await open(temporary, "wx");
    try {
      if (old) await file.chmod(old.mode);
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw fileError(path, error);
  }
  await syncFolder(dirname(target));
}

/** Makes the rename itself last. Some systems cannot sync a folder, and the index is whole either way. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path).catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}
