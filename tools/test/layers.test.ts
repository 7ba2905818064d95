// The linter holds a package's imports to its dependencies, and forbids circles of files.
// This holds those dependencies to the layers, and forbids circles of folders.
import { readdirSync, readFileSync } from "node:fs";
import { TemporaryFolder } from "@termata/testkit";
import { expect, it, onTestFinished } from "vitest";
import { folderCircles } from "../src/folder-circles.js";
import { LIBRARIES, ROOT } from "../src/repository.js";

it.each(Object.entries(LIBRARIES))("lets @termata/%s depend only on the layers below it", (library, below) => {
  const manifest = JSON.parse(readFileSync(`${ROOT}/packages/${library}/package.json`, "utf8"));
  const { dependencies, peerDependencies, optionalDependencies } = manifest;
  const siblings = Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies }).flatMap((name) =>
    name.startsWith("@termata/") ? name.slice("@termata/".length) : [],
  );
  expect(below).toEqual(expect.arrayContaining(siblings));
});

const PACKAGES = ["packages", "apps"].flatMap((group) =>
  readdirSync(`${ROOT}/${group}`).map((name) => `${group}/${name}`),
);

it.each([...PACKAGES, "tools"])("has the folders of %s import one way", (folder) => {
  expect(folderCircles(`${ROOT}/${folder}/src`)).toEqual([]);
});

it("finds a circle of folders where the files make none", () => {
  const folder = new TemporaryFolder();
  onTestFinished(() => folder.remove());
  folder.write("low/deep/a.ts", 'import type { B } from "../../high/b.js";');
  folder.write("high/c.ts", 'export { d } from "../low/d.js";');
  expect(folderCircles(folder.path)).toEqual([["high/c.ts imports low/d.js", "low/deep/a.ts imports high/b.js"]]);
});
