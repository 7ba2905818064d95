import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

/** One of our packages as it is in the built checkout that `TERMATA_RELEASED` names, if it names one. */
export async function released<Module>(name = "search"): Promise<Module | undefined> {
  const checkout = process.env.TERMATA_RELEASED;
  return checkout ? import(pathToFileURL(resolve(checkout, "packages", name, "dist", "index.js")).href) : undefined;
}
