import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TemporaryFolder } from "@termata/testkit";
import { expect, it, onTestFinished } from "vitest";
import { ROOT } from "../src/repository.js";

it("hands a tool its arguments whole, with no shell to read them", async () => {
  const { runTool } = await import(pathToFileURL(join(ROOT, "scripts/run-tool.mjs")).href);
  const folder = new TemporaryFolder();
  onTestFinished(() => folder.remove());
  const script = folder.write("echo.ts", "console.log(JSON.stringify(process.argv.slice(2)));");
  const args = ["/(a|b)c/", '"black pepper"~2', "a && b > c", "%PATH% $PATH ^", "*", "", "back\\"];
  expect(JSON.parse(runTool("tsx", [script, ...args]).stdout)).toEqual(args);
});
