import { deepStrictEqual, ok } from "node:assert";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import type { Table } from "./report.js";

interface Application {
  /** The one export that it imports, and the package of that. */
  readonly name: string;
  readonly from: string;
  /** The most bytes that it should take, minified and gzipped. */
  readonly target: number;
  /** Where it misses the target: the bytes past which the check fails, so that it still catches growth. */
  readonly ceiling?: number;
  /** Paths of modules that it has no use for. */
  readonly unused: RegExp;
}

const APPLICATIONS: readonly Application[] = [
  {
    name: "SearchEngine",
    from: "@termata/search",
    target: 60_000,
    ceiling: 85_000,
    unused: /commonjs|regexpp|\/(to-query-dsl|javascript|scanning|dfa)[./]/,
  },
  {
    name: "TermDictionary",
    from: "@termata/terms",
    target: 14_000,
    unused: /commonjs|\/(operations|questions|scanning|dfa)\//,
  },
  // The top package reaches all the others, so this fails if any module of any is kept for its side effects.
  { name: "QuerySyntaxError", from: "@termata/search", target: 1000, unused: /(terms|index|patterns)\/dist\// },
];

/** The bytes of browser applications in `folder` that import one name each. Throws if one holds more than it may. */
export function checkBundles(folder: string): Table {
  const table: Table = {};
  for (const { name, from, target, ceiling = target, unused } of APPLICATIONS) {
    const { outputFiles, metafile } = buildSync({
      stdin: { contents: `import { ${name} } from "${from}"; console.log(${name});`, resolveDir: folder },
      absWorkingDir: folder,
      bundle: true,
      minify: true,
      format: "esm",
      platform: "browser",
      metafile: true,
      write: false,
    });
    const [{ inputs }] = Object.values(metafile.outputs);
    const kept = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0 && unused.test(path));
    deepStrictEqual(kept, [], `A bundle of ${name} keeps what it does not use: ${kept.join(", ")}`);
    const bytes = gzipSync(outputFiles[0].contents).length;
    ok(bytes <= ceiling, `A bundle of ${name} takes ${bytes} bytes, and may take ${ceiling}`);
    table[name] = { bytes, target };
  }
  return table;
}
