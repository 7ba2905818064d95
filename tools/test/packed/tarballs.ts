import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { ROOT } from "../../src/repository.js";

export const { version: VERSION } = JSON.parse(readFileSync(join(ROOT, "apps/cli/package.json"), "utf8"));

/** The path of the packed `@termata/<name>`. */
export const tarball = (name) => join(inject("packs"), `termata-${name}-${VERSION}.tgz`);
