// Runs each file directly in a package's bench folder, in a process of its own so that none warms or fills another's
// heap. Helpers go in a subfolder. A name picks one file, which gets the arguments after it.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

const names = readdirSync("bench").flatMap((file) => (file.endsWith(".ts") ? file.slice(0, -".ts".length) : []));
const [picked, ...args] = process.argv.slice(2);
if (picked && !names.includes(picked)) {
  console.error(`There is no benchmark ${picked}: try ${names.join(", ")}`);
  process.exit(2);
}

const failed = (picked ? [picked] : names).filter((name) => {
  const command = ["--import=tsx", "--max-old-space-size=8192", `bench/${name}.ts`, ...args];
  return spawnSync(process.execPath, command, { stdio: "inherit" }).status !== 0;
});
if (failed.length > 0) {
  console.error(`These benchmarks failed: ${failed.join(", ")}`);
  process.exit(1);
}
