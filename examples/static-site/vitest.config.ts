export { default } from "@termata/testkit/vitest";
