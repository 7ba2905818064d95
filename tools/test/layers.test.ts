// The linter holds a package's imports to its dependencies, and forbids circles. This holds those to the layers.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { LIBRARIES, ROOT } from "../src/repository.js";

it.each(Object.entries(LIBRARIES))("lets @termata/%s depend only on the layers below it", (library, below) => {
  const manifest = JSON.parse(readFileSync(`${ROOT}/packages/${library}/package.json`, "utf8"));
  const { dependencies, peerDependencies, optionalDependencies } = manifest;
  const siblings = Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies }).flatMap((name) =>
    name.startsWith("@termata/") ? name.slice("@termata/".length) : [],
  );
  expect(below).toEqual(expect.arrayContaining(siblings));
});
