// Serves dist/ on this machine alone. PORT chooses the port; otherwise it is the first free one from 8000.
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const server = await context({});
const { port } = await server.serve({
  servedir: fileURLToPath(new URL("dist", import.meta.url)),
  host: "127.0.0.1",
  ...(process.env.PORT && { port: Number(process.env.PORT) }),
});
console.log(`The demo is at http://localhost:${port}/ (Ctrl+C stops it)`);
