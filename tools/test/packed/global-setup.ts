import { TemporaryFolder } from "@termata/testkit";
import { ROOT } from "../../src/repository.js";
import { run } from "./project.js";

/** Vitest's global set-up: packs once for all the test files. */
export default function pack({ provide }) {
  const packs = new TemporaryFolder();
  run(ROOT, "npm", "run", "pack", "--", "--pack-destination", packs.path);
  provide("packs", packs.path);
  return () => packs.remove();
}
