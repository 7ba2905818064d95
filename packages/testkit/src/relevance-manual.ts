// Tracks on a real API manual, with long sections and dotted names.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { debianFiles } from "./debian.js";
import type { Random } from "./random.js";
import { type Collection, drawTracks, knownItems, type Page, type Question } from "./relevance.js";

/**
 * Node's API manual, a document for each heading, from Debian's `nodejs-doc` or NodeSource's `nodejs`. Empty without
 * either.
 */
export function nodeManual(): Page[] {
  const files = ["nodejs-doc", "nodejs"].flatMap((name) => debianFiles(name) ?? []);
  return [...new Set(files.filter((file) => /\/api\/\w+\.md(\.gz)?$/.test(file)))].sort().flatMap((file) => {
    const bytes = readFileSync(file);
    const markdown = (file.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString().replace(/<!--.*?-->/gs, "");
    const sections = [{ title: "", text: "" }];
    let isCode = false;
    for (const line of markdown.split("\n")) {
      if (line.startsWith("```")) isCode = !isCode;
      if (!isCode && /^#+ /.test(line)) sections.push({ title: line.replace(/^#+ |[`\\]/g, ""), text: "" });
      else if (!/^\[.*\]: /.test(line)) sections[sections.length - 1].text += `${line}\n`;
    }
    return sections.slice(1).map((section, i) => ({ id: `${basename(file)}#${i}`, ...section }));
  });
}

/**
 * Somebody looks for the section on `fs.readFileSync`, and types its dotted name, its last name, that as words, or
 * that with two letters swapped. Every section whose heading has the typed name counts. Other tracks are `knownItems`'.
 */
export function manualTracks(documents: readonly Page[], random: Random, count: number): Collection {
  const entries = documents.flatMap(({ id, title }) => {
    const [, dotted, name] = /^((?:\w+\.)+([a-z]\w+))(?:\(|$)/.exec(title) ?? [];
    return name ? { id, dotted, name } : [];
  });
  const byName = (key: "dotted" | "name", type: (name: string) => string | false) => (): Question | undefined => {
    const name = random.pick(entries)[key];
    const text = type(name);
    const relevant = new Set(entries.filter((entry) => entry[key] === name).map(({ id }) => id));
    return text ? { text, relevant } : undefined;
  };
  const isCamel = (name: string): boolean => /[a-z][A-Z]/.test(name);
  const swap = (name: string, at: number): string => name.slice(0, at) + name[at + 1] + name[at] + name.slice(at + 2);
  const makers = {
    "dotted name": byName("dotted", (name) => name),
    name: byName("name", (name) => name),
    "name as words": byName("name", (name) => isCamel(name) && name.replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase()),
    "name with a typo": byName("name", (name) => isCamel(name) && swap(name, 1 + random.below(name.length - 2))),
  };
  const { title, words, asked } = knownItems(documents, random, count).tracks;
  return { documents, tracks: { ...drawTracks(makers, count), heading: title, words, asked } };
}
