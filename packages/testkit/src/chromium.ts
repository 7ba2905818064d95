import { execFileSync } from "node:child_process";

/** Playwright's options for launching the Chromium in `TERMATA_CHROMIUM`, or on the `PATH`. */
export function chromiumOptions(): { executablePath: string; args: string[] } {
  const executablePath =
    process.env.TERMATA_CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return { executablePath, args: ["--disable-gpu", "--disable-quic"] };
}
