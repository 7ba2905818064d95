import { lexer, type Token, walkTokens } from "marked";

/** A command of a `console` block, and what the page says that it prints. */
interface ShownCommand {
  readonly command: string;
  readonly output: string;
}

function tokensOf(markdown: string): Token[] {
  const tokens: Token[] = [];
  walkTokens(lexer(markdown), (token) => void tokens.push(token));
  return tokens;
}

function blocksOf(markdown: string, language: string): string[] {
  return tokensOf(markdown).flatMap((token) => (token.type === "code" && token.lang === language ? token.text : []));
}

/** All the `js` blocks of a page, as one module. */
export function exampleOf(markdown: string): string {
  return blocksOf(markdown, "js").join("\n");
}

/** An example in which each `statement; // => value` and `statement; // throws Name` is an assertion. */
export function withAssertions(example: string): string {
  const checked = example
    .replace(/^(?:console\.log)?(.+);\s+\/\/ => (.+)$/gm, "assert.deepEqual(plain($1), $2);")
    .replace(/^(.+); \/\/ throws (\w+)$/gm, 'assert.throws(() => $1, { name: "$2" });');
  const unread = /.*\/\/ (=>|throws).*/.exec(checked);
  if (unread) throw new SyntaxError(`Cannot check ${unread[0]}`);
  // A clone has no class or null prototype, which a literal in a comment could not show.
  return `import assert from "node:assert/strict";\nconst plain = structuredClone;\n${checked}`;
}

/** The commands of a page's `console` blocks, in order. */
export function commandsOf(markdown: string): ShownCommand[] {
  return blocksOf(markdown, "console")
    .flatMap((block) => block.split(/^\$ /m).slice(1))
    .map((run) => {
      const [command, ...lines] = run.trimEnd().split("\n");
      return { command, output: lines.join("\n") };
    });
}

/** Where a page's links and images lead, apart from other sites. */
export function localLinksOf(markdown: string): string[] {
  return tokensOf(markdown).flatMap((token) =>
    (token.type === "link" || token.type === "image") && !/^https?:/.test(token.href) ? token.href : [],
  );
}

/** The anchors that GitHub gives a page's headings. */
export function anchorsOf(markdown: string): string[] {
  return tokensOf(markdown).flatMap((token) =>
    token.type === "heading"
      ? token.text
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-")
      : [],
  );
}
