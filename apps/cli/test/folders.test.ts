import { describe, expect, it, vi } from "vitest";
import { useProgram } from "./in-process.js";

// As on NTFS, where a file's id has more bits than a number does.
vi.mock("node:fs/promises", async (original) => {
  const fs = await original();
  const stat = async (path, options) => {
    const [, low] = /ntfs-(\d)/.exec(path) ?? [];
    const ino = low && (1n << 62n) + BigInt(low);
    return Object.assign(await fs.stat(path, options), low && { ino: options?.bigint ? ino : Number(ino) });
  };
  return { ...fs, stat };
});

const { failure, ids, notes, write } = useProgram();
const files = (...names) => {
  for (const name of names) write(name, "the secret word");
};
const found = async (...args) => (await ids("secret", "--limit", "99", ...args)).sort();

describe("a project's folder", () => {
  it("is read without what is hidden or ignored, with a count and a flag for those", async () => {
    files("p/a.txt", "p/.env", "p/.cache/b.txt", "p/dist/c.txt", "p/node_modules/d.txt", "p/.git/e.txt");
    write("p/.gitignore", "dist/\r\n");
    write("p/logo.png", "secret\0");
    expect(await found("p")).toEqual(["p/a.txt"]);
    expect(await notes("secret", "p")).toBe(
      "termata: skipped 1 binary file, 2 hidden files, 1 hidden folder, 2 ignored folders; pass --all to read what is hidden or ignored\n",
    );
    expect(await found("p", "--hidden")).toEqual(["p/.cache/b.txt", "p/.env", "p/a.txt"]);
    expect(await found("p", "--no-ignore")).toEqual(["p/a.txt", "p/dist/c.txt", "p/node_modules/d.txt"]);
    expect(await found("p", "--all")).toHaveLength(5);
  });

  it("always gives up what is named", async () => {
    files("p/.git/x", "p/.env", "p/dist/a.txt", "p/dist/deep/b.txt", "p/dist/c.log");
    write("p/.gitignore", "dist/\n*.log");
    expect(await found("p", "p/.env", "p/dist/c.log")).toEqual(["p/.env", "p/dist/c.log:1"]);
    expect(await found("p/dist")).toEqual(["p/dist/a.txt", "p/dist/deep/b.txt"]);
    write("p/d.csv", "a,b\nx,y\nx,y,z\nx,y\n");
    expect(await failure(["search", "x", "p", "p/d.csv"])).toContain("3 cells");
  });

  it("follows the nearest rule, .ignore before .gitignore, and git's own files last", async () => {
    write("git/ignore", "global.txt\nkept.txt");
    write("p/.git/info/exclude", "local.txt");
    write("p/.gitignore", "*.tmp\n/top.txt\n!.github\n!kept.txt\nout/\nCASE.txt\nback.txt");
    write("p/.ignore", "!back.txt");
    write("p/sub/.gitignore", "!b.tmp\n!out/");
    const kept = [
      "p/.github/a.txt",
      "p/back.txt",
      "p/case.txt",
      "p/kept.txt",
      "p/sub/b.tmp",
      "p/sub/out/a.txt",
      "p/sub/top.txt",
    ];
    files(...kept, "p/global.txt", "p/local.txt", "p/top.txt", "p/sub/a.tmp", "p/out/a.txt");
    expect(await found("p")).toEqual(kept);
    expect(await found("p/sub")).toEqual(kept.slice(4));
  });
});

it("reads both of two files whose ids differ only in their low bits", async () => {
  files("p/ntfs-1.txt", "p/ntfs-2.txt");
  expect(await found("p")).toEqual(["p/ntfs-1.txt", "p/ntfs-2.txt"]);
});
