import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { Client } from "@opensearch-project/opensearch";
import { onTestFinished } from "vitest";

/**
 * A client that reaches the node at `url` through a proxy on loopback. For each request to an endpoint that `faults`
 * names, that function gets `{ body, forward }`, and gives `{ status, json }`, or nothing to cut the connection.
 */
export async function faultyClient(url, faults) {
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => "");
    const forward = async (sent = body) => {
      const headers = { "content-type": request.headers["content-type"] ?? "application/json" };
      const reply = await fetch(url + request.url, { method: request.method, headers, body: sent || undefined });
      return { status: reply.status, json: await reply.json() };
    };
    const fault = faults[new URL(request.url, url).pathname.split("/").at(-1)];
    const reply = await (fault ? fault({ body, forward }) : forward());
    if (reply)
      response.writeHead(reply.status, { "content-type": "application/json" }).end(JSON.stringify(reply.json ?? {}));
    else response.destroy();
  });
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  // The client's own retries would hide whether the engine has any.
  const client = new Client({ node: `http://127.0.0.1:${server.address().port}`, maxRetries: 0 });
  onTestFinished(async () => {
    await client.close();
    server.close().closeAllConnections();
  });
  return client;
}
