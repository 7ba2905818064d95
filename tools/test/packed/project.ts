import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { basename } from "node:path";
import { TemporaryFolder } from "@termata/testkit";
import { onTestFinished } from "vitest";
import { ROOT } from "../../src/repository.js";

// A user's shell has none of the variables that npm and pnpm set for their scripts.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(lifecycle|package|execpath|command)|npm_config_(user_agent|local_prefix)|NODE_PATH$)/i.test(name),
  ),
);

/** Runs a command that must succeed, and returns what it prints. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")}\n${error ?? stdout + stderr}`);
  return stdout;
}

/** A project outside the checkout. */
export function emptyProject() {
  const project = new TemporaryFolder();
  project.write("package.json", '{ "private": true }');
  return project;
}

export function install(project, ...packages) {
  run(project.path, "npm", "install", "--no-audit", "--no-fund", ...packages);
}

/** A project for one test, with only `packages` installed. */
export function projectWith(...packages) {
  const project = emptyProject();
  onTestFinished(() => project.remove());
  install(project, ...packages);
  return project;
}

/** A repository whose one commit is the checkout as it stands, changes included. */
export function committedCopy() {
  const copy = new TemporaryFolder();
  onTestFinished(() => copy.remove());
  cpSync(ROOT, copy.path, {
    recursive: true,
    filter: (path) => !/^(\.git|\.turbo|\.package|node_modules)$/.test(basename(path)),
  });
  const git = (...args) => run(copy.path, "git", "-c", "user.name=Termata", "-c", "user.email=", ...args);
  git("init");
  git("add", "--all");
  git("commit", "--no-gpg-sign", "--message=Copy");
  return copy;
}
