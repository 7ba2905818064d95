import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { TemporaryFolder } from "@termata/testkit";
import { buildSync } from "esbuild";
import { describe, expect, inject, it, onTestFinished } from "vitest";
import { exampleOf, localLinksOf, withAssertions } from "../../src/markdown.js";
import { LIBRARIES, ROOT } from "../../src/repository.js";
import { committedCopy, projectWith, run } from "./project.js";
import { tarball, VERSION } from "./tarballs.js";

const PACKAGES = [...Object.keys(LIBRARIES), "cli"];
const filesOf = (name) =>
  run(ROOT, "tar", "-tzf", tarball(name))
    .trim()
    .replace(/^package\//gm, "")
    .split("\n");

it("packs the libraries and the command, and nothing private", () => {
  const packed = readdirSync(inject("packs")).map((file) => join(inject("packs"), file));
  expect(packed.sort()).toEqual(PACKAGES.map(tarball).sort());
});

it.each(PACKAGES)("has @termata/%s ready for npm, with links that work from the tarball", (name) => {
  expect(run(ROOT, "publint", "run", tarball(name), "--strict", "--level", "warning")).toContain("All good");
  const unpacked = new TemporaryFolder();
  onTestFinished(() => unpacked.remove());
  run(unpacked.path, "tar", "-xzf", tarball(name), "--strip-components=1");
  const read = (file) => readFileSync(join(unpacked.path, file), "utf8");
  expect(JSON.parse(read("package.json")).keywords.length).toBeGreaterThan(2);
  expect(localLinksOf(read("README.md")).join()).toContain("docs/");
  for (const page of filesOf(name).filter((file) => file.endsWith(".md"))) {
    const targets = localLinksOf(read(page)).map((link) => join(dirname(page), link.split("#")[0]));
    expect(
      targets.filter((target) => !existsSync(join(unpacked.path, target))),
      page,
    ).toEqual([]);
  }
});

describe.each(Object.entries(LIBRARIES))("@termata/%s", (library, below) => {
  it("passes attw", () => {
    expect(run(ROOT, "attw", tarball(library))).toContain("No problems found");
  });

  it("holds each module in both formats, and nothing but its build and its manual", () => {
    const modules = readdirSync(join(ROOT, "packages", library, "src"), { recursive: true }).flatMap((file) =>
      file.endsWith(".ts") ? file.slice(0, -3) : [],
    );
    const built = modules.flatMap((module) => [`dist/${module}.js`, `dist/${module}.js.map`, `commonjs/${module}.js`]);
    const isEntryOrManual = (file) => /^(docs|node)\/|\.md$|^\w+\/\w+\.d\.ts$/.test(file);
    expect(
      filesOf(library)
        .filter((file) => !isEntryOrManual(file))
        .sort(),
    ).toEqual([...built, "LICENSE", "commonjs/package.json", "package.json"].sort());
  });

  // The example of the cluster's package needs a cluster, so its own tests run that.
  it.skipIf(library === "opensearch")("runs its README from JavaScript, TypeScript and a browser bundle", () => {
    const project = projectWith(...[library, ...below].map(tarball));
    const installed = join(project.path, "node_modules/@termata", library);
    const example = exampleOf(readFileSync(join(installed, "README.md"), "utf8"));
    expect(example).toContain(`from "@termata/${library}"`);
    run(project.path, "node", project.write("checked.mjs", withAssertions(example)));

    const source = project.write("typed.mts", example);
    for (const module of ["nodenext", "preserve"])
      run(project.path, "tsc", source, "--strict", "--noEmit", "--target", "es2022", "--module", module);
    buildSync({ entryPoints: [source], bundle: true, platform: "browser", outfile: join(project.path, "bundle.js") });
    run(project.path, "node", "bundle.js");

    const map = JSON.parse(readFileSync(join(installed, "dist/index.js.map"), "utf8"));
    expect(map.sourcesContent).toEqual([readFileSync(join(ROOT, "packages", library, "src/index.ts"), "utf8")]);
  });
});

describe("the command", () => {
  function expectToWork(project) {
    const termata = (...args) => run(project.path, "node_modules/.bin/termata", ...args);
    project.write("words.txt", "cat\ndog\nlog\n");
    expect(termata("--version").trim()).toBe(VERSION);
    expect(JSON.parse(termata("search", "dgo~1", "words.txt", "--json")).total).toBe(1);
    expect(termata("automaton", "wo*d", "--format", "svg")).toContain("<svg");
  }

  it("works from its tarball", () => {
    expectToWork(projectWith(tarball("cli")));
  });

  it("works from a git repository", { timeout: 600_000 }, () => {
    expectToWork(projectWith(`git+${pathToFileURL(committedCopy().path)}`));
  });
});
