import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TemporaryFolder } from "@termata/testkit";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { exampleOf, withAssertions } from "../../src/markdown.js";
import { LIBRARIES, ROOT } from "../../src/repository.js";
import { committedCopy, projectWith, run } from "./project.js";

const packs = new TemporaryFolder();
const { version } = JSON.parse(readFileSync(join(ROOT, "apps/cli/package.json"), "utf8"));
const tarball = (name) => join(packs.path, `termata-${name}-${version}.tgz`);

beforeAll(() => {
  run(ROOT, "npm", "run", "pack", "--", "--pack-destination", packs.path);
});
afterAll(() => packs.remove());

it("packs the five libraries and the command, and nothing private", () => {
  const packed = readdirSync(packs.path).map((file) => join(packs.path, file));
  expect(packed.sort()).toEqual([...Object.keys(LIBRARIES), "cli"].map(tarball).sort());
});

describe.each(Object.entries(LIBRARIES))("@termata/%s", (library, below) => {
  it("passes publint and attw", () => {
    expect(run(ROOT, "publint", "run", tarball(library), "--strict", "--level", "warning")).toContain("All good");
    expect(run(ROOT, "attw", tarball(library), "--profile", "esm-only")).toContain("🟢");
  });

  it("holds only its build, with a source map for each module", () => {
    const files = run(ROOT, "tar", "-tzf", tarball(library)).trim().replaceAll("package/", "").split("\n");
    const modules = readdirSync(join(ROOT, "packages", library, "src"), { recursive: true }).flatMap((file) =>
      file.endsWith(".ts") ? `dist/${file.slice(0, -3)}` : [],
    );
    const built = modules.flatMap((module) => [`${module}.js`, `${module}.js.map`, `${module}.d.ts`]);
    expect(files.sort()).toEqual([...built, "LICENSE", "README.md", "package.json"].sort());
  });

  it("runs its README from JavaScript, TypeScript and a browser bundle", () => {
    const project = projectWith(...[library, ...below].map(tarball));
    const installed = join(project.path, "node_modules/@termata", library);
    const example = exampleOf(readFileSync(join(installed, "README.md"), "utf8"));
    expect(example).toContain(`from "@termata/${library}"`);
    run(project.path, "node", project.write("checked.js", withAssertions(example)));

    const source = project.write("typed.ts", example);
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
    expect(termata("--version").trim()).toBe(version);
    expect(JSON.parse(termata("search", "dgo~1", "words.txt", "--json")).total).toBe(1);
    expect(termata("automaton", "wo*d", "--format", "svg")).toContain("<svg");
  }

  it("works from its tarball", () => {
    expect(run(ROOT, "publint", "run", tarball("cli"), "--strict", "--level", "warning")).toContain("All good");
    expectToWork(projectWith(tarball("cli")));
  });

  it("works from a git repository", { timeout: 600_000 }, () => {
    expectToWork(projectWith(`git+${pathToFileURL(committedCopy().path)}`));
  });
});
