// Bundles the command with all that it needs, so that it installs with no dependencies.
import { readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { subset } from "semver";
import { bundledPackages, writeNotices } from "../../scripts/notices.mjs";

const { version, engines } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { termata: "src/main.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  sourcemap: true,
  sourcesContent: false,
  metafile: true,
  define: { VERSION: JSON.stringify(version) },
  // Some dependencies are CommonJS, and call require for Node's own modules.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});
writeNotices(metafile, "dist/NOTICES.txt");

// npm cannot warn of what is inside a bundle.
for (const bundled of bundledPackages(metafile)) {
  if (!subset(engines.node, bundled.engines?.node ?? "*"))
    throw new Error(`${bundled.name} needs Node ${bundled.engines.node}, but the command promises ${engines.node}`);
}
