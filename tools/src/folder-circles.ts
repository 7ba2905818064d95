import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";

/** For each file or folder, those beside it that it imports from, each with one import that shows it. */
type Graph = Map<string, Map<string, string>>;

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?"(\.[^"]*)"/g;

/** The circles among the files and folders that lie side by side under `root`, each as the imports that make it. */
export function folderCircles(root: string): string[][] {
  const graph = importGraph(root);
  const circles: string[][] = [];
  const done = new Set<string>();
  const visit = (node: string, trail: readonly string[], imports: readonly string[]): void => {
    if (trail.includes(node)) circles.push(imports.slice(trail.indexOf(node)));
    else if (!done.has(node)) {
      for (const [next, shown] of graph.get(node) ?? []) visit(next, [...trail, node], [...imports, shown]);
      done.add(node);
    }
  };
  for (const node of graph.keys()) visit(node, [], []);
  return circles;
}

function importGraph(root: string): Graph {
  const graph: Graph = new Map();
  const files = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((file) => /\.tsx?$/.test(file));
  for (const file of files.map((path) => path.replaceAll("\\", "/")).sort()) {
    for (const [, specifier] of readFileSync(join(root, file), "utf8").matchAll(RELATIVE_IMPORT)) {
      const target = posix.join(posix.dirname(file), specifier);
      const [from, to] = [file.replace(/\.tsx?$/, ".js").split("/"), target.split("/")];
      const depth = 1 + from.findIndex((name, i) => name !== to[i]);
      const [node, next] = [from, to].map((names) => names.slice(0, depth).join("/"));
      graph.set(node, (graph.get(node) ?? new Map()).set(next, `${file} imports ${target}`));
    }
  }
  return graph;
}
