import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TemporaryFolder } from "@termata/testkit";
import { expect, it, onTestFinished } from "vitest";
import { ROOT } from "../src/repository.js";

const { runTool } = await import(pathToFileURL(join(ROOT, "scripts/run-tool.mjs")).href);

it("hands a tool its arguments whole, with no shell to read them", () => {
  const folder = new TemporaryFolder();
  onTestFinished(() => folder.remove());
  const script = folder.write("echo.ts", "console.log(JSON.stringify(process.argv.slice(2)));");
  const args = ["/(a|b)c/", '"black pepper"~2', "a && b > c", "%PATH% $PATH ^", "*", "", "back\\"];
  expect(JSON.parse(runTool("tsx", [script, ...args]).stdout)).toEqual(args);
});

it("starts a package's task through pnpm exec turbo", () => {
  // This task writes nothing, so it cannot disturb the tests that run beside it.
  const task = ["typecheck", "--filter=@termata/tools", "--only", "--cache=local:", "--", "--version"];
  const { status, stdout, stderr } = runTool("pnpm", ["exec", "turbo", "run", ...task]);
  expect(status, stdout + stderr).toBe(0);
  expect(stdout).toContain("1 successful");
});
