import shared from "@termata/testkit/vitest";

export default {
  test: { ...shared.test, dir: "test/cluster", globalSetup: "test/cluster/start-nodes.ts", fileParallelism: false },
};
