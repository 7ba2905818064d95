import shared from "@termata/testkit/vitest";

export default { test: { ...shared.test, globalSetup: "global-setup.ts", fileParallelism: false } };
