import { gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { workbook } from "../../cli/test/workbook.js";
import { DESKTOP, PHONE, startDemo } from "./browser.js";

let demo: Awaited<ReturnType<typeof startDemo>>;
let page: Awaited<ReturnType<typeof demo.browser.newPage>>;
let complaints: string[];
let requests: string[];

beforeAll(async () => {
  demo = await startDemo();
});
afterAll(() => demo.stop());
afterEach(async () => {
  await page.close();
  expect(complaints).toEqual([]);
  expect(requests.filter((url) => !url.startsWith(demo.url))).toEqual([]);
});

async function open(query = "", options = {}, prepare = undefined) {
  page = await demo.browser.newPage({ viewport: DESKTOP, ...options });
  [complaints, requests] = [[], []];
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("request", (request) => requests.push(request.url()));
  await prepare?.();
  await page.goto(demo.url + query);
}

const box = () => page.getByRole("searchbox", { name: "Search" });
const button = (name) => page.getByRole("button", { name });
const hits = () => page.locator(".hits li");
const textsOf = (selector) => page.locator(selector).allTextContents();
const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const shows = (selector, text) => eventually(async () => (await textsOf(selector)).join("\n")).toMatch(text);

describe("searching WordNet", () => {
  it("shows a progress bar while the index loads, and then what was typed meanwhile", async () => {
    let release: () => void;
    const held = new Promise<void>((resolve) => {
      release = resolve;
    });
    await open("", {}, () => page.route("**/wordnet.termata", (route) => held.then(() => route.continue())));
    await page.getByRole("progressbar", { name: "Loading WordNet" }).waitFor();
    await box().fill("giraffe");
    expect(requests.join()).not.toContain("drawing-worker");
    release();
    await shows(".corpus", "117,791 documents");
    await shows(".hits li:first-child mark", /giraffe/i);
    expect(await page.getByRole("progressbar").count()).toBe(0);
    expect(page.workers().map((worker) => worker.url())).toContain(`${demo.url}search-worker.js`);
  });

  it("searches as one types, keeps the query in the URL, and shows more on demand", async () => {
    await open();
    await box().pressSequentially("musicl instrum");
    await shows(".hits li:first-child", "musical instrument");
    await shows(".total", /^[\d,]+ hits in .*\d ms$/);
    await button("Show more hits").click();
    await eventually(() => hits().count()).toBe(20);
    await page.reload();
    expect(await box().inputValue()).toBe("musicl instrum");
    await page.locator(".correction button").click();
    expect(new URL(page.url()).searchParams.get("q")).toBe("music instrum");
  });

  it("never lets a late answer replace a newer one", async () => {
    // Holds back the request for "zebra", so that its answer is ready only after "okapi" has been typed.
    const delayZebra = () => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message, transfer) {
        globalThis.isHeld = JSON.stringify(message).includes("zebra") || globalThis.isHeld;
        setTimeout(() => post.call(this, message, transfer), JSON.stringify(message).includes("zebra") ? 1000 : 0);
      };
      globalThis.everShown = "";
      new MutationObserver(() => {
        globalThis.everShown += document.querySelector(".hits")?.textContent ?? "";
      }).observe(document, { subtree: true, childList: true, characterData: true });
    };
    await open("?q=dog", {}, () => page.addInitScript(delayZebra));
    await hits().first().waitFor();
    await box().fill("zebra");
    await page.waitForFunction(() => globalThis.isHeld);
    await box().fill("okapi");
    await shows(".hits li:first-child", "okapi");
    await page.waitForTimeout(1500);
    expect(await page.evaluate(() => globalThis.everShown)).not.toContain("zebra");
  });

  it("has an example of each kind, which turns query syntax on", async () => {
    await open();
    const marks = {
      Fuzzy: /^giraffe/,
      Wildcard: /saurus/,
      Regexp: /^astronaut/,
      Phrase: /^musical\ninstrument/,
      Boolean: /wolf/,
    };
    for (const [kind, expected] of Object.entries(marks)) {
      await button(kind).click();
      await shows(".hits li:first-child mark", expected);
    }
    expect(await page.getByRole("switch", { name: "Query syntax" }).isChecked()).toBe(true);
  });

  it("marks a syntax error where it is, and takes the same text as plain words once switched", async () => {
    await open("?mode=syntax&q=dog AND ) cat");
    await shows(".fault mark", /^\)$/);
    await shows(".fault p", "Expected a term");
    await page.getByRole("switch").click();
    await hits().first().waitFor();
    expect(await page.getByRole("alert").count()).toBe(0);
  });

  it("offers the syntax switch for a pattern in the plain box", async () => {
    await open("?q=born on 3/5/2024");
    await hits().first().waitFor();
    expect(await page.locator(".offer").count()).toBe(0);
    for (const text of ["girafe~1", "*saurus", "/wom.at/"]) {
      await box().fill(text);
      await page.locator(".offer").waitFor();
    }
    await button("Turn on query syntax").click();
    await shows("aside .chips", /^wombat$/);
    expect(await page.locator(".offer").count()).toBe(0);
  });

  it("counts the parts of speech, keeps them on offer while some are ticked, and sorts", async () => {
    await open("?q=fast ");
    await shows(".refine button", /adverb/);
    const offered = await textsOf(".refine button");
    await button(/^verb/).click();
    await shows(".total", new RegExp(`^${offered.find((text) => text.startsWith("verb")).split(" ")[1]} hits`));
    expect([await textsOf(".refine button"), new Set(await textsOf("[data-field='part of speech']"))]).toEqual([
      offered,
      new Set(["verb"]),
    ]);
    await button(/^adverb/).click();
    await page.getByLabel("Sort by").selectOption({ label: "part of speech, ascending" });
    await shows(".hits li:first-child [data-field='part of speech']", "adverb");
  });

  it("offers a correction where nothing is found", async () => {
    await open("?mode=syntax&q=title:elefant");
    await shows(".total", "0 hits");
    await page.locator(".correction button").click();
    await hits().first().waitFor();
  });

  it("draws the automaton, lists its terms and counts the nodes, or summarises one that is too large", async () => {
    await open("?mode=syntax&q=title:/[dl]og/ elephant~2");
    await shows("aside .chips li", /^dog\nlog$/);
    await shows(".visited", /^\d nodes visited, in a dictionary of [\d,]{6} terms$/);
    await shows(".drawing .edge text", /d l\no\ng/);
    await button("elephant~2").click();
    await shows("figure", /Too large to draw.*Minimal DFA: \d+ states/);
    await box().fill(`*a${"?".repeat(24)}`);
    await shows("figure", "too large to build whole");
  });
});

describe("the workbench", () => {
  it("draws two patterns, samples them, and tells them apart", async () => {
    await open("?view=workbench");
    const compare = async (a, b, verdict) => {
      await page.getByLabel("Pattern A").fill(a);
      await page.getByLabel("Pattern B").fill(b);
      await shows(".verdict", verdict);
    };
    await compare("ab?", "ab*", /B contains AOnly B matches "abb"/);
    await shows("[aria-label='Automaton A'] .chips li", /^"a"\n"ab"$/);
    await eventually(() => page.locator(".drawing svg").count()).toBe(2);
    await compare("(a*b*)*", "[ab]*", "exactly the same");
    await compare(".*", "()", "A contains B");
    await compare("a", "b", "no string in common");
    await page.getByLabel("Pattern B").fill("a{x}");
    await shows(".fault mark", /^x$/);
  });

  it("keeps markup in a pattern as text", async () => {
    await open(`?view=workbench&a=${encodeURIComponent('"<b>&lt;"\\"')}&b=a`);
    await shows("[aria-label='Automaton A'] .edge text", /^<\nb\n>\n&\nl\nt\n;\n"$/);
    expect(await page.locator("main b").count()).toBe(0);
  });
});

describe("one's own files", () => {
  const choose = (name, content) =>
    page.getByLabel("Drop in your").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

  it.each([
    ["pets.csv", "\ufeffid;text\r\n1;Rex the quokka\r\n2;Tom\r\n"],
    ["pets.jsonl", '{"id":1,"text":"Rex the quokka"}\n{"id":2,"text":"Tom"}'],
    ["pets.csv.gz", gzipSync("id,text\n1,Rex the quokka\n2,Tom\n")],
    ["pets.xlsx", workbook({ Pets: [["text"], ["Rex the quokka"], ["Tom"]] })],
    ["pets.md", "---\nkind: notes\n---\n## Rex the _quokka_\n## Tom"],
    ["pets.html", "<h2>Rex the <b>quokka</b></h2><h2>Tom</h2>"],
    ["pets.txt", "Rex the quokka\nTom is a cat\n"],
  ])("searches %s, and goes back to WordNet", async (name, content) => {
    await open("?q=quoka");
    await choose(name, content);
    await shows(".corpus", `2 documents of ${name}`);
    await shows(".total", /^1 hit /);
    await shows(".hits", "Rex the quokka");
    await button("Back to WordNet").click();
    await shows(".corpus", "117,791 documents");
  });

  it("gives a table facets and sorts, and reads its dates", async () => {
    await open();
    const rows = [
      "id,item,brand,price,added",
      "a,Mill,Acme Ltd,$24.50,3/5/2024",
      "b,Torch,Acme Ltd,$120,11/23/2024",
      "c,Pan,Bolt,$9.50,1/12/2023",
    ];
    await choose("shop.csv", rows.join("\n"));
    await shows(".refine button", /^Acme Ltd 2\nBolt 1$/);
    await page.getByLabel("Sort by").selectOption({ label: "price, descending" });
    await shows(".hits li", /^.*\$120\n.*\$24.50\n.*\$9.50$/);
    await button("Bolt").click();
    await shows(".hits li", /^.*Pan.*$/);
    await button("Bolt").click();
    await page.getByRole("switch").click();
    await box().fill("added:[1/1/2024 TO 6/30/2024]");
    await shows(".hits li mark", /^3\/5\/2024$/);
    await box().fill("item:[1 TO 9]");
    await shows("[aria-label=Hits]", '"item" holds text');
  });

  it("takes a dropped file, and keeps the HTML in it as text", async () => {
    const html = "<img src=x onerror=alert(1)> <b>cat</b>";
    await open(`?q=${encodeURIComponent("<b>cat")}`);
    await hits().first().waitFor();
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([JSON.stringify({ id: text, [text]: text })], "<i>x.jsonl"));
      return transfer;
    }, html);
    await page.dispatchEvent("main", "drop", { dataTransfer });
    await shows(".hits li p:last-child", `${html} ${html}`);
    expect(await page.locator("main :is(img, b, i)").count()).toBe(0);
  });

  it("names the line where a file is broken", async () => {
    await open();
    await choose("bad.csv", 'a,b\n1,2\n3,"4\n');
    await shows(".fault", "bad.csv:3: a quote opens");
    await choose("cut.csv.gz", gzipSync("a,b\n1,2\n").subarray(0, 20));
    await shows(".fault", "cut.csv.gz: this gzip file is damaged");
    await choose("huge.csv.gz", gzipSync(Buffer.alloc(70e6, "a")));
    await shows(".fault", "huge.csv.gz: it unpacks to more than 64 MB");
  });
});

describe("the look", () => {
  it.each(["?q=elephnt", "?view=workbench"])("fits a phone, in the dark too: %s", async (query) => {
    await open(query, { viewport: PHONE, colorScheme: "dark" });
    await page.locator("figure").first().waitFor();
    const look = await page.evaluate(() => [
      document.documentElement.scrollWidth,
      getComputedStyle(document.body).backgroundColor,
    ]);
    expect(look).toEqual([PHONE.width, "rgb(18, 23, 22)"]);
  });

  it("works by keyboard, and every control has a name", async () => {
    await open();
    await hits().first().waitFor();
    for (const key of ["Tab", "Tab", "Tab"]) await page.keyboard.press(key);
    await page.keyboard.type("wom?at");
    for (const key of ["Tab", "Space"]) await page.keyboard.press(key);
    await shows("aside .chips", "wombat");
    for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
    await eventually(() => box().inputValue()).toBe("girafe~1");
    const controls = (await page.locator("body").ariaSnapshot()).match(
      /^ *- '?(button|searchbox|switch|textbox|meter|img)\b.*/gm,
    );
    expect(controls.length).toBeGreaterThan(10);
    expect(controls.filter((line) => !line.includes('"'))).toEqual([]);
  });
});
