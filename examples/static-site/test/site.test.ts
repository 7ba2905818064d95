// Drives what the `site` script built.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { chromiumOptions } from "@termata/testkit/chromium";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { afterAll, expect, it, onTestFinished } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));
const server = await preview({ root, preview: { host: "127.0.0.1", port: 0 } });
afterAll(() => server.close());
const browser = await chromium.launch(chromiumOptions());
afterAll(() => browser.close());

async function open() {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const requests = [];
  page.context().on("request", (request) => requests.push(request.url()));
  await page.goto(server.resolvedUrls.local[0]);
  const texts = (selector) => expect.poll(() => page.locator(selector).allTextContents(), { timeout: 20_000 });
  return { page, requests, texts, type: (text) => page.getByRole("searchbox").fill(text) };
}

it("finds a section through a typo, marks it, and links to its heading", async () => {
  const { page, texts, type } = await open();
  await type("expresso");
  await texts("li").toEqual(["Espresso in Brewing"]);
  await texts("mark").toEqual(["Espresso"]);
  await page.getByRole("link").click();
  await texts(":target").toEqual(["Espresso"]);
});

it("searches text that is not stored, but no navigation, and shows titles as text", async () => {
  const { texts, type } = await open();
  await type("plunger");
  await texts("li").toEqual(["The cafetière in Brewing"]);
  await type("search");
  await texts("[role=status]").toEqual(["0 found"]);
  await type("fridge");
  await texts("li").toEqual(["Cold brew (<10 °C) in Brewing"]);
});

it("starts no worker until the box is used, and fetches the index once", async () => {
  const { page, requests, texts, type } = await open();
  expect(requests.filter((url) => /worker|termata/.test(url))).toEqual([]);
  await page.getByRole("searchbox").pressSequentially("grind");
  await texts("li:first-child").toEqual(["Grinding in Beans"]);
  await type("cocoa");
  await texts("li").toEqual(["Roasts in Beans"]);
  expect(page.workers()).toHaveLength(1);
  expect(requests.filter((url) => url.endsWith(".termata"))).toHaveLength(1);
});

it.each([
  [{ status: 404 }, "The index did not load: 404"],
  [{ body: "<!doctype html>" }, "CorruptDataError"],
])("says so when the index comes as %j", async (response, message) => {
  const { page, texts, type } = await open();
  await page.context().route("**/*.termata", (route) => route.fulfill(response));
  await type("grind");
  await texts("[role=status]").toEqual([expect.stringContaining(message)]);
});

it("is the code that the manual shows", () => {
  const read = (path) => readFileSync(`${root}/${path}`, "utf8");
  const blocks = Array.from(read("../../docs/static-site.md").matchAll(/```ts\n(.*?)```/gs), ([, code]) => code);
  expect(blocks).toHaveLength(2);
  expect(read("src/worker.ts")).toContain(blocks[0]);
  expect(read("src/page.ts")).toContain(blocks[1]);
});
