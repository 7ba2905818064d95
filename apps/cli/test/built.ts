import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { TemporaryFolder } from "@termata/testkit";
import { afterEach, beforeEach } from "vitest";

const COMMAND = fileURLToPath(new URL("../dist/termata.js", import.meta.url));

/** Gives each test a folder of its own, and ways to run the built command in it. */
export function useCommand() {
  let folder: TemporaryFolder;
  beforeEach(() => {
    folder = new TemporaryFolder();
  });
  afterEach(() => folder.remove());

  const spawn = (program, args, { env, ...options } = {}) =>
    spawnSync(program, args, {
      cwd: folder.path,
      encoding: "utf8",
      input: "",
      env: { ...process.env, NO_COLOR: "", TERM: "xterm", ...env },
      ...options,
    });
  const run = (args, options) => spawn(process.execPath, [COMMAND, ...args], options);
  return {
    run,
    path: () => folder.path,
    write: (name, content) => folder.write(name, content) && name,
    /** Runs a line of shell, in which `termata` is the command. */
    shell: (line, options) =>
      spawn("bash", ["-c", `termata() { "${process.execPath}" "${COMMAND}" "$@"; }; ${line}`], options),
    /** Runs the command with its output on a terminal, through util-linux's `script`. */
    onTerminal: (args, options) =>
      spawn("script", ["-qec", `"${process.execPath}" "${COMMAND}" ${args}`, "/dev/null"], options),
  };
}
