import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** For packages that ship no licence text, or hold other people's code in compiled form. */
const KEPT_HERE = { "@viz-js/viz": new URL("licences/viz.txt", import.meta.url) };

/** The manifests of the packages that an esbuild bundle holds, each with its `folder`. */
export function bundledPackages(metafile) {
  const folders = Object.keys(metafile.inputs).flatMap(
    (input) => /^[^:]*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [],
  );
  return [...new Set(folders)]
    .sort()
    .map((folder) => ({ ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")), folder }));
}

/** Writes the licences of the packages that an esbuild bundle holds, which ask to travel with their code. */
export function writeNotices(metafile, file) {
  const notices = bundledPackages(metafile).map(({ name, version, license, folder }) => {
    const shipped = readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
    const text = KEPT_HERE[name] ?? (shipped && join(folder, shipped));
    if (!text) throw new Error(`${name} has no licence text: put one in scripts/licences`);
    return `${name} ${version} (${license})\n\n${readFileSync(text, "utf8").trim()}\n`;
  });
  writeFileSync(file, notices.join(`\n${"-".repeat(80)}\n\n`));
}
