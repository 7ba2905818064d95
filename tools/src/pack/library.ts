// A library is built as ES modules. It is published for every way in which a project can load and type it:
//
//     dist/       the build, for bundlers, and for a Node that can require ES modules
//     commonjs/   the same as CommonJS, for Jest and older Node, with the one declaration file
//     node/       entries for `import` that follow `require`, so that a program which does both has one set of classes
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { transformSync } from "esbuild";
import { extractApi } from "../public-api.js";
import { ROOT } from "../repository.js";
import type { Files } from "./files.js";

/** The files of a built library, and the fields of its manifest that lead to them. `subpaths` are what it exports. */
export function libraryFormats(library: string, subpaths: readonly string[]): { files: Files; fields: object } {
  const files = modulesOf(join(ROOT, "packages", library));
  const entries = subpaths.filter((subpath) => subpath !== "./package.json");
  for (const name of entries.map(moduleOf)) {
    // The other entries are for sibling packages, which are compiled already, so they declare nothing.
    files[`commonjs/${name}.d.ts`] = name === "index" ? declarationsOf(library) : "export {};\n";
    files[`dist/${name}.d.ts`] = `export * from "../commonjs/${name}.js";\n`;
    files[`node/${name}.js`] = `export * from "#as-required/${name}";\n`;
  }
  files["commonjs/package.json"] = '{ "type": "commonjs", "sideEffects": false }\n';

  const fields = {
    main: "./commonjs/index.js",
    module: "./dist/index.js",
    types: "./commonjs/index.d.ts",
    typesVersions: {
      "*": Object.fromEntries(entries.map(moduleOf).map((name) => [name, [`./commonjs/${name}.d.ts`]])),
    },
    exports: {
      ...Object.fromEntries(entries.map((subpath) => [subpath, conditionsOf(moduleOf(subpath))])),
      "./package.json": "./package.json",
    },
    imports: { "#as-required/*": { "module-sync": "./dist/*.js", default: "./commonjs/*.js" } },
  };
  return { files, fields };
}

/** `Uint8Array` takes a type argument only from TypeScript 5.7. The spelling here means the same, and reads in any. */
function declarationsOf(library: string): string {
  return extractApi(library).declarations.replaceAll("Uint8Array<ArrayBuffer>", 'ReturnType<Uint8Array["slice"]>');
}

function moduleOf(subpath: string): string {
  return subpath === "." ? "index" : posix.basename(subpath);
}

function conditionsOf(name: string): object {
  return {
    types: { import: `./dist/${name}.d.ts`, require: `./commonjs/${name}.d.ts` },
    module: `./dist/${name}.js`,
    "module-sync": `./dist/${name}.js`,
    require: `./commonjs/${name}.js`,
    node: `./node/${name}.js`,
    default: `./dist/${name}.js`,
  };
}

/** Goes by the sources, as the build's folder may still hold modules that have none any more. */
function modulesOf(folder: string): Files {
  const files: Files = {};
  for (const source of readdirSync(join(folder, "src"), { recursive: true, encoding: "utf8" })) {
    if (!source.endsWith(".ts")) continue;
    const path = source.replaceAll("\\", "/").replace(/ts$/, "js");
    const code = readFileSync(join(folder, "dist", path), "utf8");
    files[`dist/${path}`] = code;
    files[`dist/${path}.map`] = readFileSync(join(folder, "dist", `${path}.map`));
    files[`commonjs/${path}`] = `"use strict";\n${transformSync(code, { format: "cjs", platform: "node" }).code}`;
  }
  return files;
}
