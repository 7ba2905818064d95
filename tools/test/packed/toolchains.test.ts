// The packed libraries, under the test runners, compilers and module systems that projects have.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkBundles } from "@termata/testkit/bundles";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { LIBRARIES, ROOT } from "../../src/repository.js";
import { emptyProject, install, run } from "./project.js";
import { tarball } from "./tarballs.js";

const NAMES = Object.keys(LIBRARIES);
/** By version of TypeScript, the ways of resolving modules that it has. */
const COMPILERS = {
  5.6: ["node10", "node16", "nodenext", "bundler"],
  5.9: ["node10", "node16", "nodenext", "bundler"],
  7: ["node16", "nodenext", "bundler"],
};
const MODULE_OF = { node10: "commonjs", node16: "node16", nodenext: "nodenext", bundler: "esnext" };

/** Uses `search` and `automaton`, which must be in scope with `assert`, across their packages. */
const PROGRAM = `
  const engine = new search.SearchEngine({ fields: { title: {}, added: { type: "date" } } });
  engine.add({ id: 1, title: "The tall giraffe", added: new Date(0) });
  const loaded = search.SearchEngine.fromBytes(Buffer.from(engine.toBytes({ compress: true })));
  assert.equal(loaded.search(new search.AutomatonQuery("title", automaton.levenshtein("girafe"))).total, 1);
  assert.equal(loaded.find("tall gir").total, 1);
  assert.throws(() => loaded.search("/a{50}/", { maxStates: 10 }), automaton.LimitError);`;

const project = emptyProject();
beforeAll(() => {
  const compilers = Object.keys(COMPILERS).map((version) => `typescript-${version}@npm:typescript@${version}`);
  install(project, ...NAMES.map(tarball), ...compilers, "jest@30", "@types/node@20");
});
afterAll(() => project.remove());

it("loads in Jest with its default settings", () => {
  project.write(
    "jest/loads.test.js",
    `const assert = require("node:assert");
    const search = require("@termata/search");
    const automaton = require("@termata/automaton");
    test.each(${JSON.stringify(NAMES)})("%s", (name) => expect(require("@termata/" + name)).not.toEqual({}));
    test("works", () => { ${PROGRAM} });`,
  );
  const { numPassedTests } = JSON.parse(run(project.path, "node_modules/.bin/jest", "--json", "jest/"));
  expect(numPassedTests).toBe(NAMES.length + 1);
});

describe("a program that both imports and requires has one set of classes", () => {
  beforeAll(() => {
    const required = NAMES.map((name) => `exports.${name} = require("@termata/${name}");`);
    project.write("required.cjs", required.join("\n"));
    const imported = NAMES.map((name) => `import * as ${name} from "@termata/${name}";`);
    const same = NAMES.map((name) => `assert.deepEqual(exportsOf(${name}), exportsOf(required.${name}));`);
    const body = `import assert from "node:assert/strict";
      import required from "./required.cjs";
      ${imported.join("\n")}
      const exportsOf = ({ __esModule, ...exported }) => exported;
      ${same.join("\n")}
      ${PROGRAM}`;
    project.write("mixed.mjs", body);
    project.write("vitest/mixed.spec.mjs", `${body.replace("./required", "../required")}\ntest("ran", () => {});`);
  });

  it("in this Node", () => {
    run(project.path, "node", "mixed.mjs");
  });

  it.runIf(process.features.require_module)("in a Node that cannot require ES modules", () => {
    run(project.path, "node", "--no-experimental-require-module", "mixed.mjs");
  });

  it("in a bundle", () => {
    const outfile = join(project.path, "bundle.mjs");
    buildSync({
      entryPoints: [join(project.path, "mixed.mjs")],
      bundle: true,
      platform: "node",
      format: "esm",
      outfile,
    });
    run(project.path, "node", outfile);
  });

  it("in Vitest", () => {
    expect(run(project.path, join(ROOT, "node_modules/.bin/vitest"), "run", "--globals", "--dir=vitest")).toContain(
      "1 passed",
    );
  });
});

it("keeps only what an application imports in its bundle", () => {
  expect(checkBundles(project.path).SearchEngine.bytes).toBeGreaterThan(0);
});

it.each(NAMES)("names only the main entries of its dependencies in the declarations of @termata/%s", (name) => {
  const read = (file) => readFileSync(join(project.path, "node_modules/@termata", name, file), "utf8");
  const declarations = read("commonjs/index.d.ts");
  const { dependencies = {} } = JSON.parse(read("package.json"));
  const named = Array.from(declarations.matchAll(/(?:^import .* from |import\()["'](.+?)["']/gm), ([, path]) => path);
  expect(declarations).toContain("export declare");
  expect(named.filter((path) => !(path in dependencies))).toEqual([]);
});

describe.each(Object.entries(COMPILERS))("TypeScript %s", (version, resolutions) => {
  it.each(resolutions)("checks the declarations under %s", (moduleResolution) => {
    const made = project.write(
      "made.cts",
      `${NAMES.map((name) => `export * as ${name} from "@termata/${name}";`).join("\n")}
      import { SearchEngine } from "@termata/search";
      export const engine = new SearchEngine<{ id: number; title: string }>({ fields: ["title"] });`,
    );
    const used = project.write(
      "used.mts",
      `${NAMES.map((name) => `export * as ${name} from "@termata/${name}";`).join("\n")}
      import type { SearchEngine } from "@termata/search";
      import { engine } from "./made.cjs";
      const same: SearchEngine<{ id: number; title: string }> = engine;
      export const saved: ArrayBuffer = same.toBytes().buffer;
      // @ts-expect-error: a title is text, which shows that the types were found.
      export const title: number = same.search("giraffe").hits[0].document.title;`,
    );
    const compilerOptions = {
      strict: true,
      skipLibCheck: false,
      noEmit: true,
      target: "es2020",
      // A browser's project, or Node's. Only the newest compiler checks Node's own declarations quickly.
      ...(version === "7" ? { lib: ["es2020"], types: ["node"] } : { lib: ["es2020", "dom"], types: [] }),
      skipDefaultLibCheck: true,
      module: MODULE_OF[moduleResolution],
      moduleResolution,
    };
    project.write("tsconfig.json", JSON.stringify({ compilerOptions, files: [made, used] }));
    expect(run(project.path, "node", `node_modules/typescript-${version}/bin/tsc`)).toBe("");
  });
});
