import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** The bytes, minified and gzipped, of a browser application that imports only `name`. */
export function bundleSize(name: string, from: string): number {
  const contents = `import { ${name} } from "${from}"; console.log(${name});`;
  const stdin = { contents, resolveDir: fileURLToPath(new URL("..", import.meta.url)) };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
  });
  return gzipSync(outputFiles[0].contents).length;
}
