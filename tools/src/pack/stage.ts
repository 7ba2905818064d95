// Each package's `prepack`: lays out what is published in the folder that its `publishConfig` names.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { ROOT } from "../repository.js";
import type { Files } from "./files.js";
import { libraryFormats } from "./library.js";
import { readmeWithManual } from "./manual.js";

/**
 * Provenance needs the manifest to name the repository that publishes it, and only its workflow knows which that is.
 */
function repositoryFields(): object {
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: name } = process.env;
  if (!server || !name) return {};
  const url = `${server}/${name}`;
  return { repository: { type: "git", url: `git+${url}.git` }, homepage: `${url}#readme`, bugs: `${url}/issues` };
}

const { scripts, devDependencies, files, publishConfig, ...manifest } = JSON.parse(
  readFileSync("package.json", "utf8"),
);
const library = manifest.exports && libraryFormats(basename(process.cwd()), Object.keys(manifest.exports));
const staged: Files = {
  ...library?.files,
  ...readmeWithManual(relative(ROOT, "README.md").replaceAll("\\", "/")),
  LICENSE: readFileSync(join(ROOT, "LICENSE")),
  "package.json": `${JSON.stringify({ ...manifest, ...library?.fields, ...repositoryFields() }, null, 2)}\n`,
};

const { directory } = publishConfig;
rmSync(directory, { recursive: true, force: true });
for (const [path, content] of Object.entries(staged)) {
  mkdirSync(dirname(join(directory, path)), { recursive: true });
  writeFileSync(join(directory, path), content);
}
if (!library) for (const path of files) cpSync(path, join(directory, path), { recursive: true });
