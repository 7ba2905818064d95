import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildPath, cachePath, ensureFolder } from "./cache.js";

const DEBIAN_JDKS = "/usr/lib/jvm";

/** The feature release of the JDK in a folder, or 0 if it holds none. */
function releaseOf(home: string): number {
  if (!["release", "bin/javac"].every((file) => existsSync(join(home, file)))) return 0;
  return Number(/JAVA_VERSION="(\d+)/.exec(readFileSync(join(home, "release"), "utf8"))?.[1] ?? 0);
}

/** The home of a JDK between two releases: `JAVA_HOME`, or else the oldest such in /usr/lib/jvm. */
export function findJdk(oldest: number, newest = Infinity): string | undefined {
  const installed = existsSync(DEBIAN_JDKS) ? readdirSync(DEBIAN_JDKS).map((name) => join(DEBIAN_JDKS, name)) : [];
  const homes = [process.env.JAVA_HOME, ...installed.sort((a, b) => releaseOf(a) - releaseOf(b))];
  return homes.find((home) => home && releaseOf(home) >= oldest && releaseOf(home) <= newest);
}

/** The jars of these `group:name:version` artifacts, which Maven fetches into the cache folder `name` once. */
export function mavenJars(name: string, artifacts: readonly string[]): string[] {
  const folder = ensureFolder(cachePath(name), (draft) => {
    for (const artifact of artifacts) {
      const copy = ["-q", "-B", "dependency:copy", `-Dartifact=${artifact}`, `-DoutputDirectory=${draft}`];
      execFileSync("mvn", copy, { cwd: draft, stdio: ["ignore", process.stderr.fd, "inherit"] });
    }
  });
  return readdirSync(folder).map((jar) => join(folder, jar));
}

/** A program in this package's `java` folder. */
export interface JavaProgram {
  /** The first is the main class. */
  readonly sources: readonly string[];
  readonly jars: readonly string[];
  readonly oldestJdk: number;
  readonly flags?: readonly string[];
}

/** Compiles a program, unless that was done before, and returns the command that runs it. */
export function javaCommand({ sources, jars, oldestJdk, flags = [] }: JavaProgram): string[] {
  const home = findJdk(oldestJdk);
  if (!home) throw new Error(`Missing a JDK of release ${oldestJdk} or later: install one, and set JAVA_HOME to it`);
  const files = sources.map((source) => fileURLToPath(new URL(`../java/${source}.java`, import.meta.url)));
  const classes = ensureFolder(buildPath(`classes-${releaseOf(home)}`, files), (draft) => {
    const options = ["-nowarn", "-proc:none", "-d", draft, "-cp", jars.join(delimiter)];
    execFileSync(join(home, "bin", "javac"), [...options, ...files]);
  });
  const memory = ["-Xms2g", "-Xmx6g", "-XX:+UseParallelGC"];
  const main = sources[0].replace(/.*\//, "");
  return [join(home, "bin", "java"), ...memory, ...flags, "-cp", [classes, ...jars].join(delimiter), main];
}
