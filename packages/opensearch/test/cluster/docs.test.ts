import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { exampleOf, withAssertions } from "../../../../tools/src/markdown.js";
import { onEachVersion } from "./helpers.js";

const PACKAGE = join(import.meta.dirname, "../..");

onEachVersion(({ url, newIndex }) => {
  // The examples that need a cluster are in `ts` blocks, which the other test of the docs leaves alone.
  it.each(["README.md", "../../docs/cluster.md"])("gives what %s says", (page) => {
    const markdown = readFileSync(join(PACKAGE, page), "utf8").replaceAll("```js", "```").replaceAll("```ts", "```js");
    const input = withAssertions(exampleOf(markdown)).replace(/index: "\w+"/, `index: "${newIndex()}"`);
    const env = { ...process.env, OPENSEARCH_URL: url };
    const { status, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
      input,
      env,
      cwd: PACKAGE,
      encoding: "utf8",
    });
    expect(input).toContain("assert.deepEqual");
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  });
});
