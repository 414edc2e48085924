import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { eventually, launch } from "./browser.ts";

// One visitor for all, since the C compiler takes a while to load.
const site = await launch();
const user = await (await site.visitor()).open();
after(() => user.leave().finally(site.close));

const clangRequests = (): number => user.requests.filter((it) => it.includes("/clang-")).length;

async function run(text: string): Promise<{ output: string; status: string }> {
  await user.write(text);
  return user.run();
}

/** What the `kawa` on the path writes, on both streams. */
function natively(text: string): string {
  const cwd = mkdtempSync(join(tmpdir(), "kawa-playground-"));
  writeFileSync(join(cwd, "main.kwa"), text);
  const { stdout, stderr, error } = spawnSync("kawa", ["run", "main.kwa"], { cwd, encoding: "utf8" });
  rmSync(cwd, { recursive: true });
  assert.ifError(error);
  return stdout + stderr;
}

test("the C compiler waits for the first Run, and a failed download can be tried again", async () => {
  await user.write("main { print(1); }");
  assert.equal(clangRequests(), 0);
  await user.page.context().route("**/clang-*/*", (route) => route.fulfill({ body: "<h1>Log in</h1>" }), { times: 1 });
  assert.match((await user.run()).output, /The C compiler did not load/);
  const [result] = await Promise.all([user.run(), user.page.locator("#progress").waitFor()]);
  assert.deepEqual(result, { output: "1\n", status: "Finished" });
});

test("it is cached for the next visit", async () => {
  await user.reload();
  const before = clangRequests();
  assert.equal((await run("main { print(2); }")).output, "2\n");
  assert.ok(before > 0);
  assert.equal(clangRequests(), before);
});

test("a program reads its input, and runs from the keyboard", async () => {
  await user.page.fill("#input", "20 22\nZoë 🌍");
  await user.write("main { print(readInt()!! + readInt()!!, readWord(), readWord()); exit(7); }");
  await user.press("ControlOrMeta+Enter");
  await eventually(() => user.textOf("#run-status"), "Ended with status 7");
  assert.equal(await user.textOf("#output"), "42 Zoë 🌍\n");
});

test("Stop ends an endless loop, and keeps what it printed", async () => {
  await user.write('main { print("before"); while (true) {} }');
  await user.page.click("#run");
  await eventually(() => user.textOf("#output"), "before\n");
  assert.equal(await user.textOf("#run-status"), "Running…");
  const workers = user.page.workers().filter((it) => it.url().includes("program"));
  assert.equal(workers.length, 1);
  await user.page.click("#stop");
  assert.deepEqual([await user.textOf("#output"), await user.textOf("#run-status")], ["before\n", "Stopped"]);
  await eventually(async () => user.page.workers().some((it) => workers.includes(it)), false);
});

test("endless output is cut off", async () => {
  const { output, status } = await run('main { while (true) print("123456789"); }');
  assert.deepEqual([output.length, status], [100_000, "Stopped after 100 kB of output"]);
});

test("a failure reads as under `kawa run`, and its places are links", async () => {
  const text = `class Stack {
  int size;
  void pop() { this.size--; }
}
fun drain(Stack stack) { stack.pop(); }
main { print("start"); drain(new Stack); }`;
  const { output, status } = await run(text);
  assert.match(output, /^start\nmain\.kwa:3:16: runtime error: .*in Stack\.pop, .*in drain, /s);
  assert.ok(natively(text).endsWith(output.slice("start\n".length)));
  assert.equal(status, "Ended with status 3");
  await user.page.getByRole("button", { name: "main.kwa:3:16" }).click();
  await user.page.keyboard.type("@");
  assert.match(await user.program(), /\{ @this\.size--/);
});

const RECURSIONS = {
  direct: "fun down(int n) -> int { return down(n + 1) % 7 + down(n + 2); }\nmain { print(down(0)); }",
  mutual: `fun ping(int n) -> int { return pong(n + 1) % 7 + pong(n); }
fun pong(int n) -> int { return ping(n + 1) % 5 + ping(n); }
main { print(ping(0)); }`,
  allocating: `class Node { Node? next; }
fun grow() -> Node { Node node = new Node; node.next = grow(); return node; }
main { print(grow()); }`,
  "last-call": "fun again(int n) { again(n + 1); }\nmain { again(0); }",
};

for (const [kind, text] of Object.entries(RECURSIONS)) {
  test(`an endless ${kind} recursion gets our own message`, async () => {
    const { output } = await run(text);
    assert.match(output, /^main\.kwa:[12]:\d+: runtime error: stack overflow\n.*called at main\.kwa:[23]:/s);
    // Which of two functions meets the end is chance.
    if (kind !== "mutual") assert.ok(natively(text).endsWith(output), output);
  });
}

test("a program that takes all memory gets our own message", async () => {
  const { output } = await run(
    "main { int[][] all = new int[99][]; for (i in 0..98) all[i] = new int[50000000]; print(all); }",
  );
  assert.match(output, /runtime error: out of memory/);
});

test("markup stays text, in output, failures, messages and the C", async () => {
  const markup = "<img src=x id=planted>";
  const { output } = await run(`// ${markup}\nmain { print("${markup}"); fail("${markup}"); }`);
  assert.ok(output.startsWith(`${markup}\nmain.kwa:2:`) && output.includes(`error: ${markup}`), output);
  assert.equal(await user.page.locator("#planted").count(), 0);
  assert.equal((await run(`main { int n = "${markup}"; }`)).status, "Not run, since the program has errors");
  assert.ok((await user.textOf("#problems")).includes(markup));
  assert.equal(await user.page.locator("#planted").count(), 0);
});

test("each example prints what its comments say", async () => {
  const options = await user.page.locator("#programs optgroup option").all();
  assert.ok(options.length > 5);
  for (const option of options) {
    const name = (await option.getAttribute("value")) ?? "";
    const text = readFileSync(join(import.meta.dirname, `../../examples/${name}.kwa`), "utf8");
    const expected = [...text.matchAll(/\/\/ out: ?(.*)/g)].map(([, line]) => `${line}\n`).join("");
    await user.page.selectOption("#programs", name);
    assert.deepEqual(await user.run(), { output: expected, status: "Finished" }, name);
  }
});
