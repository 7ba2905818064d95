// Installs and builds the workspace, then runs its arguments as a command there. It needs only Node and npm.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runTool } from "./run-tool.mjs";

// `prepare` builds the command for `npm install git+…`. The pnpm install below calls it too, which must not loop.
const { npm_lifecycle_event: script, npm_config_user_agent: caller } = process.env;
if (script === "prepare" && caller?.startsWith("pnpm")) process.exit();

/** Shows the output of a step of the set-up, and stops, only if it failed. */
function stopIfFailed({ status, stdout, stderr, error }) {
  if (status === 0) return;
  console.error(error?.message ?? stdout + stderr);
  process.exit(status ?? 1);
}

const { packageManager } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const install = `npx --yes ${packageManager} install --frozen-lockfile --prod=false --config.confirmModulesPurge=false`;
stopIfFailed(spawnSync(install, { cwd: ROOT, shell: true, encoding: "utf8" }));
stopIfFailed(runTool("turbo", ["run", "build"]));

const [tool, ...args] = process.argv.slice(2);
if (tool) process.exit(runTool(tool, args, { stdio: "inherit" }).status ?? 1);
