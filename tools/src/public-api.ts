import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { TemporaryFolder } from "@termata/testkit";
import { LIBRARIES, ROOT } from "./repository.js";

/** What the main entry of a library exports, with the types that exports mention but that are not exported. */
interface PublicApi {
  /** As Markdown, without comments. */
  readonly listing: string;
  /** As one declaration file. */
  readonly declarations: string;
}

/** Reads the public API of a built library. */
export function extractApi(library: string): PublicApi {
  const projectFolder = join(ROOT, "packages", library);
  const entry = join(projectFolder, "dist", "index.d.ts");
  const output = new TemporaryFolder();
  // Mapped to files, a sibling's internal types count as the library's own, and are copied in rather than imported.
  const internals = LIBRARIES[library].map((name) => [
    `@termata/${name}/internal`,
    [join(ROOT, "packages", name, "dist", "internal.d.ts")],
  ]);
  const paths = Object.fromEntries(internals);
  const compilerOptions = { module: "NodeNext", lib: ["ES2023", "WebWorker"], types: [], strict: true, paths };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(projectFolder, "package.json"),
    configObject: {
      projectFolder,
      mainEntryPointFilePath: entry,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { files: [entry], compilerOptions } },
      apiReport: {
        enabled: true,
        reportFileName: library,
        reportFolder: output.path,
        reportTempFolder: join(output.path, "draft"),
        includeForgottenExports: true,
      },
      dtsRollup: { enabled: true, untrimmedFilePath: join(output.path, "index.d.ts") },
      messages: { compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } } },
    },
  });
  const errors: string[] = [];
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      message.handled = true;
      if (message.logLevel === ExtractorLogLevel.Error) errors.push(message.formatMessageWithLocation(ROOT));
    },
  });
  const report = readFileSync(join(output.path, `${library}.api.md`), "utf8");
  const declarations = readFileSync(join(output.path, "index.d.ts"), "utf8");
  output.remove();
  if (errors.length > 0) throw new Error(errors.join("\n"));

  // Its remarks on release tags and comments would change the listing where the API has not changed.
  const code = report.slice(report.indexOf("```ts")).replace(/^ *\/\/.*\n/gm, "");
  const listing = `# The public API of @termata/${library}\n\nWritten by \`npm run record:api\`.\n\n${code}`;
  return { listing, declarations };
}
