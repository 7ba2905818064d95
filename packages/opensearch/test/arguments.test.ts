import { Client } from "@opensearch-project/opensearch";
import { ClusterEngine } from "@termata/opensearch";
import { expect, it } from "vitest";

const client = new Client({ node: "http://127.0.0.1" });
client.transport.request = () => expect.unreachable("Nothing may be sent");

it.each(["", "a,b", "a*", "_all", "..", "a/_doc", "remote:a", "<a-{now}>", "Shop", "-a", "a b", "\ud83d"])(
  "refuses the index name %j before any request",
  async (index) => {
    await expect(ClusterEngine.open({ client, index, fields: ["text"] })).rejects.toThrow("index must name one index");
  },
);

it.each([
  [{ client: "http://127.0.0.1" }, "client must be a Client"],
  [{ shards: 0 }, "shards must be an integer"],
  [{ replica: 1 }, 'Did you mean "replicas"'],
  [{ fields: { a: { type: "geo" } } }, 'The type of field "a"'],
])("refuses %j before any request", async (options, message) => {
  await expect(ClusterEngine.open({ client, index: "a", fields: ["text"], ...options })).rejects.toThrow(message);
});
