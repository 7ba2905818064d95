import { TemporaryFolder } from "@termata/testkit";
import { afterEach, beforeEach, expect, vi } from "vitest";
import { runProgram } from "../src/program.js";

/**
 * Gives each test a folder of its own, and ways to run the command's source in it. That takes a few milliseconds, where
 * starting the built command takes a hundred; `built.ts` is for what needs a process.
 */
export function useProgram() {
  const home = process.cwd();
  let folder: TemporaryFolder;
  beforeEach(() => {
    folder = new TemporaryFolder();
    process.chdir(folder.path);
    // So that nobody's own git settings come into it.
    for (const name of ["HOME", "USERPROFILE", "XDG_CONFIG_HOME"]) vi.stubEnv(name, folder.path);
  });
  afterEach(() => {
    vi.unstubAllEnvs();
    process.chdir(home);
    folder.remove();
  });

  async function run(args, { input = "" } = {}) {
    const output = { stdout: "", stderr: "" };
    const spies = [
      vi.spyOn(process, "stdin", "get").mockReturnValue([Buffer.from(input)]),
      ...["stdout", "stderr"].map((name) =>
        vi.spyOn(process, name, "get").mockReturnValue({ write: (text) => (output[name] += text) }),
      ),
    ];
    try {
      await runProgram(args, "1.2.3");
      return { ...output, status: process.exitCode ?? 0 };
    } finally {
      process.exitCode = undefined;
      for (const spy of spies) spy.mockRestore();
    }
  }
  /** The result of `search` or `find`. */
  async function json(...args) {
    const { stdout, stderr, status } = await run([...args, "--json"]);
    expect(status, stderr).toBeLessThan(2);
    return JSON.parse(stdout);
  }
  return {
    run,
    json,
    write: (name, content) => folder.write(name, content) && name,
    /** The documents that a search finds, best first. */
    search: async (...args) => (await json("search", ...args)).hits.map(({ document }) => document),
    /** Their ids. */
    ids: async (...args) => (await json("search", ...args)).hits.map(({ id }) => id),
    /** What a search says on standard error. */
    notes: async (...args) => (await run(["search", ...args])).stderr,
    /** What a search prints. */
    shown: async (...args) => (await run(["search", ...args])).stdout,
    /** The one line of an error. */
    async failure(args) {
      const { stdout, stderr, status } = await run(args);
      const lines = stderr.trimEnd().split("\n").length;
      expect({ status, stdout, lines }, stderr).toEqual({ status: 2, stdout: "", lines: 1 });
      return stderr.trimEnd();
    },
  };
}
