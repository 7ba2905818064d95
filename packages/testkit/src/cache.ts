import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

/** A path among what the tests and benchmarks download or compile, and keep between runs. */
export function cachePath(name: string): string {
  return join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "termata", name);
}

/** Where the build of these source files is kept. Other contents get another folder. */
export function buildPath(name: string, sources: readonly string[]): string {
  const hash = createHash("sha256");
  for (const source of sources) hash.update(readFileSync(source));
  return cachePath(`${name}-${hash.digest("hex").slice(0, 12)}`);
}

/** Has `fill` make a folder, unless it is there. The folder appears whole or not at all. */
export function ensureFolder(folder: string, fill: (draft: string) => void): string {
  if (existsSync(folder)) return folder;
  mkdirSync(dirname(folder), { recursive: true });
  const draft = mkdtempSync(`${folder}-draft-`);
  try {
    fill(draft);
    // Another process may have been quicker.
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
