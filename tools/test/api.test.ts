import { expect, it } from "vitest";
import { listApi } from "../src/api-listing.js";
import { LIBRARIES, ROOT } from "../src/repository.js";

it.each(Object.keys(LIBRARIES))("builds @termata/%s with the API that is listed", async (library) => {
  await expect(listApi(library)).toMatchFileSnapshot(`${ROOT}/packages/${library}/api.md`);
});
