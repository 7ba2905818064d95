import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildPath, cachePath, ensureFolder } from "./cache.js";
import type { Synset } from "./corpora.js";
import type { SearchRequest } from "./lucene.js";
import { type Indexed, PeerProcess } from "./peer-process.js";
import { IS_SHORT } from "./timing.js";

const PROGRAM = "tantivy-peer";
const SOURCES = ["Cargo.toml", "main.rs"].map((name) => fileURLToPath(new URL(`../tantivy/${name}`, import.meta.url)));

/** Builds in the cache, where Cargo keeps the compiled dependencies for the next time. */
function build(into: string): void {
  const crate = ensureFolder(cachePath("tantivy"), () => {});
  for (const source of SOURCES) copyFileSync(source, join(crate, basename(source)));
  const env = { ...process.env, RUSTFLAGS: "-C target-cpu=native" };
  execFileSync("cargo", ["build", "--release", "--target-dir", "target"], { cwd: crate, env, stdio: "inherit" });
  copyFileSync(join(crate, "target", "release", PROGRAM), join(into, PROGRAM));
}

/** tantivy 0.27 with its default tokenizer, which unlike Lucene's also splits at apostrophes and dots. */
export class Tantivy extends PeerProcess {
  /** Nothing where there is no Rust. The first build takes minutes, so a short benchmark never starts it. */
  static ifAvailable(): Tantivy | undefined {
    const folder = buildPath("tantivy", SOURCES);
    if (!existsSync(folder) && (IS_SHORT || spawnSync("cargo", ["--version"]).status !== 0)) return undefined;
    return new Tantivy([join(ensureFolder(folder, build), PROGRAM)], 0);
  }

  loadDocuments(documents: readonly Synset[]): Promise<Indexed> {
    return this.askAbout({ op: "docs" }, documents);
  }

  /** How many documents match in the field `text`. */
  async count(request: SearchRequest): Promise<number> {
    return (await this.ask<{ total: number }>(request)).total;
  }
}
