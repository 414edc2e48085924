// Prints the figures of docs/playground.md, for the page in dist/.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launch } from "../test/browser.ts";

const read = (path: string): string => readFileSync(join(import.meta.dirname, "../..", path), "utf8");
const site = await launch();
const user = await site.visitor();

async function seconds(what: string, action: () => Promise<unknown>): Promise<void> {
  const start = performance.now();
  await action();
  console.log(`${what}: ${((performance.now() - start) / 1000).toFixed(1)} s`);
}

await seconds("to the first check", () => user.open());
const editorBytes = await user.bytesRequested();
console.log(`before Run: ${editorBytes} bytes`);

// Three examples as one program, with the `main` of the last.
const withoutMain = (name: string): string => read(`examples/${name}.kwa`).replace(/^main \{.*/ms, "");
const text = withoutMain("expressions") + withoutMain("merge_sort") + read("examples/calculator.kwa");
await user.write(`${text}// `);
await user.page.evaluate(`
  window.delays = [];
  let pressed;
  addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
  const c = document.getElementById("c");
  new MutationObserver(() => c.ariaBusy === "false" && delays.push(performance.now() - pressed))
    .observe(c, { attributeFilter: ["aria-busy"] });`);
for (let key = 0; key < 41; key++) {
  await user.press("1");
  await user.checked();
}
const delays = (await user.page.evaluate<number[]>("delays")).map(Math.round).sort((a, b) => a - b);
const program = `${text.split("\n").length} lines (${await user.textOf("#check-status")})`;
console.log(`from a key to the messages and C of ${program}: median ${delays[20]} ms, worst ${delays.at(-1)} ms`);

await user.page.selectOption("#programs", "shapes");
await seconds("the first Run", () => user.run());
console.log(`at the first Run: ${(await user.bytesRequested()) - editorBytes} bytes`);
await user.page.selectOption("#programs", "linked_list");
await seconds("Run of another example", () => user.run());
await seconds("Run with nothing changed", () => user.run());

await user.write("fun down(int n) -> int { print(n); return down(n + 1) % 7 + 1; }\nmain { down(0); }");
console.log(`deepest recursion: ${/(\d+)\nmain\.kwa/.exec((await user.run()).output)?.[1]} calls`);
await user.leave();
await site.close();
