import { spawnSync } from "node:child_process";

/** A package that Debian offers, as a shop would hold a product. */
export interface DebianPackage {
  /** The package's name. */
  readonly id: string;
  readonly name: string;
  /** One line. */
  readonly description: string;
  /** One of about sixty, such as `games` or `libs`. */
  readonly section: string;
  /** Nearly always `optional`. */
  readonly priority: string;
  /** One of about two thousand, without the address. */
  readonly maintainer: string;
  /** Such as `role::program`. About half of the packages have none. */
  readonly tags: readonly string[];
  /** Bytes to download. */
  readonly size: number;
  /** Kilobytes once installed. A few packages do not say. */
  readonly installedSize?: number;
  /** Whether one build serves every processor. */
  readonly portable: boolean;
  /** The day, as `2022-05-31`, of the few packages whose version names one. */
  readonly snapshot?: string;
}

/** The fields of a `DebianPackage`, as `SearchEngine` takes them. */
export const CATALOGUE_FIELDS = {
  name: { boost: 2 },
  description: {},
  section: { type: "keyword", search: false },
  priority: { type: "keyword", search: false },
  maintainer: { type: "keyword", search: false },
  tags: { type: "keyword", search: false },
  size: { type: "number" },
  installedSize: { type: "number" },
  portable: { type: "boolean" },
  snapshot: { type: "date" },
} as const;

const DAY_IN_VERSION = /(?<!\d)(19\d\d|20[0-3]\d)(0[1-9]|1[0-2])(0[1-9]|1\d|2[0-8])(?!\d)/;

function toPackage(paragraph: string): DebianPackage {
  // A value goes on over the lines that start with a space.
  const field = (key: string): string =>
    new RegExp(`^${key}: (.*(?:\n .*)*)`, "m").exec(paragraph)?.[1].replaceAll("\n", "") ?? "";
  const installedSize = field("Installed-Size");
  const day = DAY_IN_VERSION.exec(field("Version"));
  return {
    id: field("Package"),
    name: field("Package"),
    description: /^Description(?:-en)?: (.*)/m.exec(paragraph)?.[1] ?? "",
    section: field("Section"),
    priority: field("Priority"),
    maintainer: field("Maintainer").replace(/\s*<.*/, ""),
    tags: field("Tag").split(/,\s*/).filter(Boolean),
    size: Number(field("Size")),
    ...(installedSize && { installedSize: Number(installedSize) }),
    portable: field("Architecture") === "all",
    ...(day && { snapshot: day.slice(1).join("-") }),
  };
}

/** The 64,000 or so packages in the lists that `apt-get update` left on this machine. Empty if there are none. */
export function catalogue(): DebianPackage[] {
  const { stdout } = spawnSync("apt-cache", ["dumpavail"], { encoding: "utf8", maxBuffer: 2 ** 29 });
  const packages = (stdout ?? "").split("\n\n").filter(Boolean).map(toPackage);
  // A machine with two architectures lists a name twice.
  return [...new Map(packages.map((entry) => [entry.id, entry])).values()];
}
