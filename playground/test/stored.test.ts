import assert from "node:assert/strict";
import { after, afterEach, beforeEach, test } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { eventually, launch, type Visitor } from "./browser.ts";

// Version 1, as people have it in their notes and browsers. These three never change.
const WORK = { text: 'main {\n  print("héllo 🌍", readInt());\n}\n', input: "42\n", optimize: false };
const LINK =
  "#v1.eJyrVipJrShRslJQyk3MzFOojslTUCgoyswr0YhRyji8MicnX-HD_J7eGCUdhaLUxBRPoISmpnVMXm1MHlBIKTOvoBSs28QIIpBfUJKZm1mVChRLS8wpTq0FAHABIOs";
const DRAFT_KEY = "kawa-playground.draft.v1";

const site = await launch();
after(site.close);

let user: Visitor;
beforeEach(async () => {
  user = await site.visitor();
});
afterEach(() => user.leave());

const shown = async ({ page, program }: Visitor): Promise<typeof WORK> => ({
  text: await program(),
  input: await page.inputValue("#input"),
  optimize: await page.isChecked("#optimize"),
});

async function enterWork(): Promise<void> {
  await user.open();
  await user.write(WORK.text);
  await user.page.fill("#input", WORK.input);
  await user.page.uncheck("#optimize");
}

test("a link of version 1 opens, also in a page that is open", async () => {
  assert.deepEqual(await shown(await user.open(LINK)), WORK);
  await user.write("main {}");
  await user.open(LINK);
  await eventually(() => shown(user), WORK);
});

test("Share makes a link of version 1, which someone else can open", async () => {
  await enterWork();
  await user.page.click("#share");
  await eventually(() => user.textOf("#notice"), /The link is/);
  const { hash } = new URL(user.page.url());
  const payload = Buffer.from(/^#v1\.([\w-]+)$/.exec(hash)?.[1] ?? "", "base64url");
  assert.deepEqual(JSON.parse(inflateSync(payload).toString()), WORK);
  const friend = await (await site.visitor()).open(hash);
  assert.deepEqual(await shown(friend), WORK);
  await friend.leave();
});

test("a link that cannot be opened says why, and leaves the draft", async () => {
  await enterWork();
  const packed = (json: string): string => `#v1.${deflateSync(json).toString("base64url")}`;
  for (const [link, reason] of [
    [LINK.slice(0, -9), /damaged/],
    [LINK.replace("v1", "v2"), /newer/],
    [packed('{"text": 1}'), /damaged/],
    [packed(JSON.stringify({ ...WORK, text: " ".repeat(5e6) })), /too large/],
  ] as const) {
    await user.open(link);
    await user.reload();
    assert.match(await user.textOf("#notice"), reason);
    assert.deepEqual(await shown(user), WORK);
  }
});

test("a draft is stored as version 1, and survives a reload", async () => {
  await enterWork();
  assert.deepEqual(JSON.parse(await user.page.evaluate((key) => localStorage[key], DRAFT_KEY)), WORK);
  await user.reload();
  assert.deepEqual(await shown(user), WORK);
});

test("looking at an example keeps the draft, and editing one sets it aside", async () => {
  await enterWork();
  await user.page.selectOption("#programs", "tour");
  await user.reload();
  assert.deepEqual(await shown(user), WORK);
  await user.page.selectOption("#programs", "tour");
  await user.write("main {}");
  await user.write("main { print(1); }");
  await user.reload();
  assert.equal(await user.program(), "main { print(1); }");
  await user.page.selectOption("#programs", "earlier-draft");
  assert.deepEqual(await shown(user), WORK);
});

test("a damaged draft gives the first example, and full storage a notice", async () => {
  await user.open();
  await user.page.evaluate((key) => localStorage.setItem(key, "{"), DRAFT_KEY);
  await user.reload();
  assert.equal(await user.page.inputValue("#programs"), "shapes");
  await user.page.evaluate(() => {
    for (let size = 1 << 23, count = 0; size > 0; ) {
      try {
        localStorage.setItem(String(count++), "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await user.write("main {}");
  assert.match(await user.textOf("#notice"), /keeps no draft/);
});
