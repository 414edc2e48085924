import assert from "node:assert/strict";
import { after, afterEach, beforeEach, test } from "node:test";
import type { Locator } from "playwright-core";
import { eventually, launch, type Visitor } from "./browser.ts";

const site = await launch();
after(site.close);

let user: Visitor;
beforeEach(async () => {
  user = await (await site.visitor()).open();
});
afterEach(() => user.leave());

test("typing is indented, coloured and checked, and the C follows", async () => {
  await user.write("// Typed.\n");
  await user.page.keyboard.type('main {\nprint("sum", 4000 + readInt()!!');
  await eventually(() => user.textOf("#check-status"), "1 error");
  await user.page.keyboard.type(");");
  await eventually(() => user.textOf("#check-status"), "No mistakes");
  assert.equal(await user.program(), '// Typed.\nmain {\n  print("sum", 4000 + readInt()!!);\n}');
  assert.match(await user.c(), /4000/);
  await eventually(() => user.linesOf("#kawa :is(.tok-comment, .tok-number)"), ["// Typed.", "4000"]);
});

test("a message is placed, and fixed, after characters of any width", async () => {
  const program = (name: string): string => `main {\n  int count = 1;\n  print("é🌍", ${name});\n}`;
  await user.write(program("cuont"));
  assert.deepEqual(await user.linesOf(".cm-lintRange-error"), ["cuont"]);
  assert.match(await user.textOf("#problems .error"), /main\.kwa:3:15/);
  await user.page.click("#problems .error .fix");
  assert.equal(await user.program(), program("count"));
  await eventually(() => user.textOf("#check-status"), "No mistakes");
});

test("the keyboard applies a fix, formats, and leaves the editor", async () => {
  await user.write("main {\nprint( 1+2 )\n}");
  await user.press("ControlOrMeta+.");
  await user.press("Shift+Alt+F");
  await eventually(user.program, "main {\n  print(1 + 2);\n}\n");
  // Until then, the old message's buttons would be next in the order of Tab.
  await user.checked();
  await user.press("Escape");
  await user.press("Tab");
  assert.equal(await user.page.locator("#output:focus").count(), 1);
});

test("hover gives a type, and completion a member", async () => {
  await user.write('main {\n  var greeting = "hi";\n  print(greeting);\n}');
  await user.line("#kawa", "print").getByText("greeting").hover();
  await eventually(() => user.textOf(".hover"), /string greeting/);
  for (const key of ["ArrowUp", "End", "ArrowLeft", "ArrowLeft"]) await user.press(key);
  await user.page.keyboard.type(".leng");
  await user.page.getByRole("option", { name: "length" }).click();
  assert.match(await user.program(), /print\(greeting\.length\);/);
});

test("pointing at a line lights the other side, whatever the C pane shows", async () => {
  await user.write("main {\n  print(1111);\n  print(2222);\n  print(3333);\n}");
  for (const option of ["#optimize", "#with-traces", "#with-runtime"]) {
    await user.page.click(option);
    await user.checked();
    await user.line("#kawa", "2222").hover();
    await eventually(async () => (await user.linesOf("#c .lit")).join().match(/\d{4}/g)?.join(), "2222");
    await user.line("#c", "3333").last().hover();
    await eventually(() => user.linesOf("#kawa .lit"), ["  print(3333);"]);
  }
});

test("lit C that is cut by the pane's edge scrolls into sight", async () => {
  await user.write(`main {\n  for (i in 1..3) print(1111);\n${"  print(2222);\n".repeat(40)}}`);
  await user.press("ControlOrMeta+Home");
  await user.line("#c", "1111").evaluate((line) => {
    line.scrollIntoView();
    line.closest(".cm-scroller")?.scrollBy(0, -2);
  });
  const top = async (it: Locator): Promise<number> => (await it.boundingBox())?.y ?? Number.NaN;
  const isLoopHidden = async (): Promise<boolean> =>
    (await top(user.line("#c", "for ("))) < (await top(user.page.locator("#c-editor")));
  assert.ok(await isLoopHidden());
  await user.line("#kawa", "1111").hover();
  await eventually(isLoopHidden, false);
});

test("the switch turns the optimiser off", async () => {
  await user.write("main {\n  int[] a = new int[9];\n  for (i in 0..8) a[i] = i;\n  print(a);\n}");
  assert.doesNotMatch(await user.c(), /kw_check_index/);
  await user.page.uncheck("#optimize");
  await eventually(user.c, /kw_check_index/);
});

test("an import is refused, and a program too deep for the browser costs only itself", async () => {
  await user.write('import "other.kwa";\nmain {}');
  assert.match(await user.textOf("#problems .error"), /other\.kwa/);
  await user.write(`main { print(${"readInt() + ".repeat(9000)}1); }`);
  assert.match(await user.textOf("#check-status"), /nested too deeply/);
  await user.write("main { print(1); }");
  assert.equal(await user.textOf("#check-status"), "No mistakes");
});

test("the theme follows the system, and then the button", async () => {
  const isDark = (): Promise<boolean> =>
    user.page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) < 128);
  assert.equal(await isDark(), false);
  await user.page.emulateMedia({ colorScheme: "dark" });
  assert.equal(await isDark(), true);
  await user.page.click("#theme");
  await user.reload();
  assert.equal(await isDark(), false);
});

test("a narrow screen scrolls only downward", async () => {
  await user.page.setViewportSize({ width: 340, height: 640 });
  await user.write(`main { print(${"unknown".repeat(30)}); }`);
  assert.equal(await user.page.evaluate(() => document.documentElement.scrollWidth), 340);
});
