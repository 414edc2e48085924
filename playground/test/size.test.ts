import assert from "node:assert/strict";
import { test } from "node:test";
import { launch } from "./browser.ts";

test("the editor works after at most 2 MB, even from a server that compresses nothing", async (context) => {
  const site = await launch();
  context.after(site.close);
  const user = await (await site.visitor()).open();
  assert.equal(await user.textOf("#check-status"), "No mistakes");
  assert.ok(user.requests.some((it) => it.endsWith("core.wasm.gz")));
  const bytes = await user.bytesRequested();
  assert.ok(bytes <= 2e6, `${bytes} bytes`);
  await user.leave();
});
