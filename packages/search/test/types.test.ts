import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";

it("types results by their options, and refuses a stray key in a literal", () => {
  const command = "tsc --ignoreConfig --noEmit --strict --skipLibCheck --module nodenext type-samples.ts";
  const { status, stdout } = spawnSync(command, { cwd: import.meta.dirname, shell: true, encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});
