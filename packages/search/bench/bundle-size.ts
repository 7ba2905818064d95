// What the packages add to a browser application. It fails if they grow too far, or if what is not imported stays in.
import { fileURLToPath } from "node:url";
import { Report } from "@termata/testkit";
import { checkBundles } from "@termata/testkit/bundles";

new Report("bundles").add("Bundles, minified and gzipped", checkBundles(fileURLToPath(new URL("..", import.meta.url))));
