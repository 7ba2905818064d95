import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { TemporaryFolder } from "@termata/testkit";
import { describe, expect, it, onTestFinished } from "vitest";
import { anchorsOf, commandsOf, exampleOf, localLinksOf, withAssertions } from "../src/markdown.js";
import { PAGES, ROOT } from "../src/repository.js";

const read = (page) => readFileSync(join(ROOT, page), "utf8");

function run(example) {
  const options = { input: withAssertions(example), cwd: join(ROOT, "tools"), encoding: "utf8" };
  const { status, stderr } = spawnSync(process.execPath, ["--input-type=module"], options);
  return { status, stderr };
}

describe("examples", () => {
  it.each(PAGES.filter((page) => exampleOf(read(page))))("give what %s says", (page) => {
    expect(run(exampleOf(read(page)))).toEqual({ status: 0, stderr: "" });
  });

  it.each(["1 + 1; // => 3", "console.log([1]);\n// => [2]", "1; // throws Error"])("fail where wrong: %j", (wrong) => {
    expect(run(wrong).stderr).toContain("AssertionError");
  });
});

it.each(PAGES.filter((page) => commandsOf(read(page)).length > 0))("prints what %s shows", (page) => {
  const folder = new TemporaryFolder();
  onTestFinished(() => folder.remove());
  cpSync(join(ROOT, "docs/examples"), folder.path, { recursive: true });
  const timeless = (text) => text.trimEnd().replace(/in [\d.,]+ m?s/g, "in no time");
  const env = { ...process.env, NODE: process.execPath, CLI: join(ROOT, "apps/cli/dist/termata.js") };
  for (const { command, output } of commandsOf(read(page))) {
    const script = `exec 2>&1; termata() { "$NODE" "$CLI" "$@"; }; ${command}`;
    const { stdout } = spawnSync("sh", ["-c", script], { cwd: folder.path, env, encoding: "utf8" });
    expect(timeless(stdout), command).toBe(timeless(output));
  }
});

it.each(PAGES)("has no broken link in %s", (page) => {
  const broken = localLinksOf(read(page)).filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(read(target)).includes(anchor));
  });
  expect(broken).toEqual([]);
});
