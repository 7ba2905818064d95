// What the packages add to a browser application. It fails past their limits, or if what is not imported stays in.
import { fileURLToPath } from "node:url";
import { Report } from "@termata/testkit";
import { checkBundles } from "@termata/testkit/bundles";

new Report("bundles").add("Bundles, minified and gzipped", checkBundles(fileURLToPath(new URL("..", import.meta.url))));
