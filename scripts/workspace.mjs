// Installs and builds the workspace, then runs its arguments as a command there. It needs only Node and npm.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

// `prepare` builds the command for `npm install git+…`. The pnpm install below calls it too, which must not loop.
const { npm_lifecycle_event: script, npm_config_user_agent: caller } = process.env;
if (script === "prepare" && caller?.startsWith("pnpm")) process.exit();

const root = fileURLToPath(new URL("..", import.meta.url));
const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const options = {
  cwd: root,
  shell: process.platform === "win32",
  env: {
    ...process.env,
    PATH: join(root, "node_modules", ".bin") + delimiter + process.env.PATH,
    TURBO_TELEMETRY_DISABLED: "1",
  },
};

/** Runs a step of the set-up, and shows its output only if it fails. */
function quietly(command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { ...options, encoding: "utf8" });
  if (status === 0) return;
  console.error(error?.message ?? stdout + stderr);
  process.exit(status ?? 1);
}

quietly(
  "npx",
  "--yes",
  packageManager,
  "install",
  "--frozen-lockfile",
  "--prod=false",
  "--config.confirmModulesPurge=false",
);
quietly("turbo", "run", "build");

const [command, ...args] = process.argv.slice(2);
if (command) process.exit(spawnSync(command, args, { ...options, stdio: "inherit" }).status ?? 1);
