import { spawnSync } from "node:child_process";

/** The files of installed Debian packages, or `undefined` if one is missing or this is not Debian. */
export function debianFiles(...packages: string[]): string[] | undefined {
  const { status, stdout } = spawnSync("dpkg", ["-L", ...packages], { encoding: "utf8" });
  return status === 0 ? stdout.split("\n") : undefined;
}

/** The files of Debian packages whose paths match. Throws, saying how to install them, if there are none. */
export function requireDebianFiles(packages: string[], pattern: RegExp): string[] {
  const files = debianFiles(...packages)?.filter((file) => pattern.test(file));
  if (!files?.length) throw new Error(`Missing ${packages.join(" or ")}: run apt-get install ${packages.join(" ")}`);
  return files;
}
