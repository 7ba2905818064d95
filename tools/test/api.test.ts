import { expect, it } from "vitest";
import { extractApi } from "../src/public-api.js";
import { LIBRARIES, ROOT } from "../src/repository.js";

it.each(Object.keys(LIBRARIES))("builds @termata/%s with the API that is listed", async (library) => {
  await expect(extractApi(library).listing).toMatchFileSnapshot(`${ROOT}/packages/${library}/api.md`);
});
