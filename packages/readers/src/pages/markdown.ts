import MarkdownIt from "markdown-it";

const renderer = new MarkdownIt({ html: true });

// `## Heading {#its-id}`, as Pandoc, Hugo, Docusaurus and VitePress read it.
renderer.renderer.rules.heading_open = (tokens, index, options, _, self) => {
  const last = tokens[index + 1].children?.at(-1);
  const custom = last?.type === "text" ? /\{#([^\s{}]+)\}$/.exec(last.content) : null;
  if (last && custom) {
    tokens[index].attrSet("id", custom[1]);
    last.content = last.content.slice(0, custom.index);
  }
  return self.renderToken(tokens, index, options);
};

// Prose that mentions a `<script>` or a `<title>` must not hide all that follows it.
renderer.renderer.rules.html_inline = (tokens, index) => {
  const { content } = tokens[index];
  return /^<(?:script|style|title|textarea|template|object|iframe)>$/i.test(content)
    ? renderer.utils.escapeHtml(content)
    : content;
};

/** The HTML of CommonMark with GitHub's tables. */
export function toHtml(markdown: string): string {
  return renderer.render(markdown);
}
