import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the site live under any path.
  base: "./",
  // An index as small as this example's would be written into the worker's script.
  build: { assetsInlineLimit: 0 },
});
