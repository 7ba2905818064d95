import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The top folder of the checkout. */
export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The folders of the tools that are not at `node_modules/<name>`. */
const FOLDERS = { changeset: "node_modules/@changesets/cli" };

const env = {
  ...process.env,
  PATH: [join(ROOT, "node_modules", ".bin"), process.env.PATH].join(delimiter),
  TURBO_TELEMETRY_DISABLED: "1",
};

/**
 * Runs an installed tool at the top of the checkout. Node is given the tool's script, as its command would need a shell
 * on Windows, and that would read the signs in an argument such as `/(a|b)c/`.
 */
export function runTool(name, args, options) {
  const folder = join(ROOT, FOLDERS[name] ?? `node_modules/${name}`);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const script = join(folder, typeof bin === "string" ? bin : bin[name]);
  return spawnSync(process.execPath, [script, ...args], { cwd: ROOT, env, encoding: "utf8", ...options });
}
