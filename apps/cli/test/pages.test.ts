import { readFileSync } from "node:fs";
import { SearchEngine } from "@termata/search";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { useProgram } from "./in-process.js";

const { failure, ids, notes, run, search, write } = useProgram();
const only = async (...args) => (await search("*:*", ...args))[0];

describe("Markdown", () => {
  it("is read as it is shown, with its front matter as fields", async () => {
    const front =
      "---\nTitle: Black pepper\nid: p1\ntags: [spice, hot]\ndate: 2024-03-05\nweight: 3\ndraft: false\n---\n";
    write(
      "a.md",
      `${front}An _important_ and __urgent__ [link](https://example.org/menu), \`max_retries\` &amp; <!-- no -->more.\n`,
    );
    const query = "+important +urgent +title:pepper +tags:hot +date:>2024-01 +weight:<10 +draft:false -menu";
    expect(await search(query, "a.md")).toMatchObject([
      {
        id: "a.md",
        title: "Black pepper",
        "original id": "p1",
        text: "An important and urgent link, max_retries & more.",
      },
    ]);
  });

  it("takes its title from TOML, or from its first heading", async () => {
    expect(
      await search("date:2024", write("a.md", '+++\ntitle = "Salt"\ndate = 2024-03-05\n+++\n# Other')),
    ).toMatchObject([{ title: "Salt" }]);
    expect(await only(write("b.md", "Sea *salt*\n===\n\n| a | b |\n|-|-|\n| c | d |"))).toMatchObject({
      title: "Sea salt",
      text: "Sea salt\na\nb\nc\nd",
    });
  });

  it("loses no words to a rule, to broken front matter or to a tag that it only mentions", async () => {
    for (const text of ["---\nA wolf\n---\nText", "---\na: [wolf\n---\nText", "Use a <script> tag.\n\nA wolf."])
      expect(await ids("wolf", write("a.md", text))).toEqual(["a.md"]);
    expect(await notes("wolf", write("a.md", "---\na: [wolf\n---\n"))).toContain(
      "a.md: its front matter is read as text",
    );
  });
});

describe("HTML", () => {
  it("is read as it is shown", async () => {
    write("a.html", '<p class="menu">Caf&eacute; and <b>black</b> pepper');
    expect([await ids("café", "a.html"), await ids('"black pepper"', "a.html"), await ids("menu", "a.html")]).toEqual([
      ["a.html"],
      ["a.html"],
      [],
    ]);
  });

  it("splits words at blocks alone, and leaves out what nobody sees", async () => {
    const head = "<!DOCTYPE html><title>A &amp; B</title><style>p{}</style><script>let x = '<p>no'</script>";
    const body =
      '<ul><li>one<li>t<i>w</i>o</ul>three<br>four<!-- no --><p hidden>no</p><svg><title>no</title></svg><img alt="five" src="no.png">';
    expect(await only(write("a.htm", head + body))).toEqual({
      id: "a.htm",
      title: "A & B",
      text: "one\ntwo\nthree\nfour\nfive",
    });
    expect((await run(["search", "title:b"], { input: head })).status).toBe(0);
    expect(await ids("script", "a.htm", "--format", "text")).toEqual(["a.htm"]);
  });

  it("is in the encoding that it declares", async () => {
    write("a.html", iconv.encode('<meta charset="iso-8859-2"><p>Plzeň', "iso-8859-2"));
    expect([(await only("a.html")).text, await notes("*:*", "a.html")]).toEqual(["Plzeň", ""]);
  });

  it("is refused where it nests without end", async () => {
    expect(await failure(["search", "x", write("a.html", "<div>".repeat(20_000))])).toContain(
      "a.html: its elements nest",
    );
  });
});

describe("--sections", () => {
  const sections = async (...args) =>
    (await search("*:*", "--sections", ...args)).map(({ url, title, text }) => [url, title, text]);

  it("makes a document of each heading of Markdown, with the anchor that GitHub gives it", async () => {
    write(
      "site/my guide/a.md",
      "---\ntitle: Guide\ntags: x\n---\nHello\n## `fs.read()` & C#\nOne\n```\n# no\n```\n## Use\n## Use\nTwo\n## Más {#more}\n",
    );
    expect(await sections("site")).toEqual([
      ["my%20guide/a.md", "Guide", "Hello"],
      ["my%20guide/a.md#fsread--c", "fs.read() & C#", "One\n# no"],
      ["my%20guide/a.md#use", "Use", undefined],
      ["my%20guide/a.md#use-1", "Use", "Two"],
      ["my%20guide/a.md#more", "Más", undefined],
    ]);
    expect(await search("two", "site", "--sections")).toMatchObject([
      { id: "site/my guide/a.md#use-1", page: "Guide", tags: "x" },
    ]);
  });

  it("finds the anchors of HTML wherever generators put them, and leaves out the menus", async () => {
    const main = [
      '<h1 id="a">A<a href="#a">¶</a></h1>one',
      '<section id="b"><h2>C#</h2>two</section>',
      '<h2>C<span><a href="#c" id="c">#</a></span></h2>three<nav>menu</nav>',
      '<a name="d"></a><h3>D</h3><p id="p">four</p>',
      "<h3>E</h3>five",
    ];
    write("a.html", `<header><h1>Site</h1></header><main>${main.join("")}</main><p>menu`);
    expect(await sections("a.html")).toEqual([
      ["a.html#a", "A", "one"],
      ["a.html#b", "C#", "two"],
      ["a.html#c", "C", "three"],
      ["a.html#d", "D", "four"],
      ["a.html", "E", "five"],
    ]);
  });

  it("gives a static site a small index that the library opens", async () => {
    write("site/a.md", `# Spices\n\n## Pepper\n\n${"Grind it fresh. ".repeat(200)}`);
    await run(["index", "site", "--sections", "-o", "whole"]);
    await run(["index", "site", "--sections", "--compress", "--store", "Title", "--store", "url", "-o", "small"]);
    const bytes = readFileSync("small");
    expect(bytes.length).toBeLessThan(readFileSync("whole").length);
    expect(SearchEngine.fromBytes(bytes).find("grind").hits[0].document).toEqual({
      id: "site/a.md#pepper",
      title: "Pepper",
      url: "a.md#pepper",
    });
    expect(await failure(["index", "small", "--accelerate", "-o", "x"])).toContain('does not store "page"');
    expect(await failure(["index", "site", "--store", "titel", "-o", "x"])).toContain('no field "titel" to store');
  });
});
