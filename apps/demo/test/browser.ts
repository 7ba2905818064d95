import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { chromiumOptions } from "@termata/testkit/chromium";
import { chromium } from "playwright-core";

export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 390, height: 844 };

/** Serves the built site as `npm run demo` does, and starts the Chromium in TERMATA_CHROMIUM or on the PATH. */
export async function startDemo() {
  const script = fileURLToPath(new URL("../serve.ts", import.meta.url));
  const server = spawn(process.execPath, ["--import", "tsx", script], { stdio: ["ignore", "pipe", "inherit"] });
  const [url] = /http:\S+/.exec(String(await once(server.stdout, "data")));
  const browser = await chromium.launch(chromiumOptions());
  return {
    url,
    browser,
    async stop() {
      await browser.close();
      server.kill();
    },
  };
}
