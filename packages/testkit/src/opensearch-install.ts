import { execFileSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findJdk, mavenJars } from "./java.js";

/** Unpacks OpenSearch's smallest distribution, from Maven Central, in `folder`. Returns its home. */
export function installOpenSearch(version: string, folder: string): string {
  const downloads = mavenJars(`opensearch-${version}`, [
    `org.opensearch.distribution.integ-test-zip:opensearch:${version}:zip`,
    `org.opensearch.plugin:analysis-common:${version}`,
  ]);
  const [jar, zip] = downloads.toSorted();
  const home = join(folder, `opensearch-${version}`);
  execFileSync("unzip", ["-q", zip, "-d", folder]);

  // This distribution lacks the common tokenizers and filters, which every real one has.
  const analysis = join(home, "modules/analysis-common");
  cpSync(jar, join(analysis, "analysis-common.jar"));
  const plugin = isVersion2(version) ? "CommonAnalysisPlugin" : "CommonAnalysisModulePlugin";
  const descriptor = [
    "name=analysis-common",
    "description=The common tokenizers and filters",
    `version=${version}`,
    `opensearch.version=${version}`,
    "java.version=11",
    `classname=org.opensearch.analysis.common.${plugin}`,
  ];
  writeFileSync(join(analysis, "plugin-descriptor.properties"), descriptor.join("\n"));
  execFileSync("chmod", ["-R", "a+rX", home]);
  return home;
}

/** The home of a JDK that runs `version`. */
export function javaHomeFor(version: string): string {
  // Version 2 needs the security manager, which Java 24 dropped.
  const home = isVersion2(version) ? findJdk(11, 23) : findJdk(21);
  if (home) return home;
  const releases = isVersion2(version) ? "11 to 23" : "21 or later";
  throw new Error(`OpenSearch ${version} needs a JDK of release ${releases}: install one, and set JAVA_HOME to it`);
}

function isVersion2(version: string): boolean {
  return version.startsWith("2.");
}
