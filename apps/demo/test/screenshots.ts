// Takes screenshots of the built site into the folder that it is given, in both sizes and both colour schemes.
import { DESKTOP, PHONE, startDemo } from "./browser.js";

const PAGES = {
  search: "?mode=syntax&q=/(astro|cosmo)naut.*/",
  plain: "?q=musicl instrum",
  workbench: "?view=workbench",
};

const { url, browser, stop } = await startDemo();
for (const [size, viewport] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
  for (const colorScheme of ["light", "dark"] as const) {
    const page = await browser.newPage({ viewport, colorScheme });
    for (const [name, query] of Object.entries(PAGES)) {
      await page.goto(url + query);
      await page.locator(".drawing svg").last().waitFor();
      await page.screenshot({
        path: `${process.argv[2]}/${name}-${size}-${colorScheme}.png`,
        fullPage: size === "phone",
      });
    }
  }
}
await stop();
