import { readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { localLinksOf } from "../markdown.js";
import { ROOT } from "../repository.js";
import type { Files } from "./files.js";

const LINK = /!?\[((?:[^[\]]|\[[^\]]*\])*)\]\(([^)\s]+)\)/g;
const TRAVELS = /^docs\/|\/api\.md$/;

/**
 * A package's README, and the pages of the manual that its links lead to, so that they work from the tarball. Those
 * keep their paths in the repository, which is where the registry's site sends a link. Other links become plain text.
 */
export function readmeWithManual(readme: string): Files {
  const files: Files = {};
  const places = new Map([[readme, "README.md"]]);
  for (const [source, place] of places) {
    const content = readFileSync(join(ROOT, source));
    files[place] = source.endsWith(".md")
      ? relink(String(content), (link) => {
          const target = posix.join(posix.dirname(source), link);
          if (!TRAVELS.test(target) || !statSync(join(ROOT, target), { throwIfNoEntry: false })?.isFile())
            return undefined;
          places.set(target, target);
          return posix.relative(posix.dirname(place), target);
        })
      : content;
  }
  return files;
}

/** `markdown` with each link to another file leading where `moved` says, or as plain text where it says nothing. */
function relink(markdown: string, moved: (path: string) => string | undefined): string {
  const links = localLinksOf(markdown);
  return markdown.replace(LINK, (whole, text: string, link: string) => {
    const [path] = link.split("#");
    if (path === "" || !links.includes(link)) return whole;
    const newPath = moved(path);
    return newPath ? whole.replace(`](${path}`, () => `](${newPath}`) : text;
  });
}
