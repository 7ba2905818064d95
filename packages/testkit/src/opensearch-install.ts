import { execFileSync } from "node:child_process";
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findJdk, mavenJars } from "./java.js";

/** Unpacks OpenSearch's smallest distribution, from Maven Central, in `folder`. Returns its home. */
export function installOpenSearch(version: string, folder: string): string {
  const artifact = `org.opensearch.distribution.integ-test-zip:opensearch:${version}:zip`;
  const [zip] = mavenJars(`opensearch-zip-${version}`, [artifact]);
  const home = join(folder, `opensearch-${version}`);
  execFileSync("unzip", ["-q", zip, "-d", folder]);
  const analysis = join(home, "modules/analysis-common");
  if (!existsSync(analysis)) addAnalysis(version, analysis);
  execFileSync("chmod", ["-R", "a+rX", home]);
  return home;
}

/** In version 2 this distribution lacks the common tokenizers and filters, which every real one has. */
function addAnalysis(version: string, module: string): void {
  const [jar] = mavenJars(`opensearch-analysis-${version}`, [`org.opensearch.plugin:analysis-common:${version}`]);
  cpSync(jar, join(module, "analysis-common.jar"));
  const descriptor = [
    "name=analysis-common",
    "description=The common tokenizers and filters",
    `version=${version}`,
    `opensearch.version=${version}`,
    "java.version=11",
    "classname=org.opensearch.analysis.common.CommonAnalysisPlugin",
  ];
  writeFileSync(join(module, "plugin-descriptor.properties"), descriptor.join("\n"));
}

/** The home of a JDK that runs `version`. */
export function javaHomeFor(version: string): string {
  // Version 2 needs the security manager, which Java 24 dropped.
  const isVersion2 = version.startsWith("2.");
  const home = isVersion2 ? findJdk(11, 23) : findJdk(21);
  if (home) return home;
  const releases = isVersion2 ? "11 to 23" : "21 or later";
  throw new Error(`OpenSearch ${version} needs a JDK of release ${releases}: install one, and set JAVA_HOME to it`);
}
