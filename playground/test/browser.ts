// A real Chromium on the built page, and the few moves that the tests make in it.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { serve } from "../scripts/serve.ts";

/** Only a failing test waits this long. The variable gives it in seconds. */
const PATIENCE = Number(process.env.PATIENCE ?? 240) * 1000;

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = process.env.CHROMIUM ?? folders.flatMap((it) => names.map((name) => join(it, name))).find(existsSync);
  if (!found) throw new Error("Put `chromium` on the path, or name it in CHROMIUM.");
  return found;
}

export async function launch() {
  const server = await serve(0);
  const browser = await chromium.launch({ executablePath: findChromium() });
  return {
    url: server.url,
    /** A new user, with nothing stored or cached. */
    async visitor(options: BrowserContextOptions = {}): Promise<Visitor> {
      const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
      context.setDefaultTimeout(PATIENCE);
      return new Visitor(await context.newPage(), server.url);
    },
    async close(): Promise<void> {
      await browser.close();
      await server.close();
    },
  };
}

/** Waits until `read` gives what is expected. */
export async function eventually<T>(read: () => Promise<T>, expected: T | RegExp): Promise<void> {
  for (const end = Date.now() + PATIENCE; ; await sleep(50)) {
    try {
      const actual = await read();
      return expected instanceof RegExp ? assert.match(String(actual), expected) : assert.deepEqual(actual, expected);
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export class Visitor {
  readonly page: Page;
  readonly url: string;
  /** The addresses that the page and its workers have asked for. */
  readonly requests: string[] = [];
  readonly #faults: string[] = [];

  constructor(page: Page, url: string) {
    [this.page, this.url] = [page, url];
    page.context().on("request", (request) => this.requests.push(request.url()));
    page.on("pageerror", (error) => this.#faults.push(String(error)));
    page.on("console", (it) => it.text().includes("Content Security Policy") && this.#faults.push(it.text()));
  }

  async open(fragment = ""): Promise<this> {
    await this.page.goto(this.url + fragment);
    await this.checked();
    return this;
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.checked();
  }

  /** Every visit ends with no uncaught error, and nothing asked of another host. */
  async leave(): Promise<void> {
    await this.page.context().close();
    assert.deepEqual([...this.#faults, ...this.requests.filter((it) => !it.startsWith(this.url))], []);
  }

  async bytesRequested(): Promise<number> {
    const sizes = await Promise.all(this.requests.map(async (it) => (await (await fetch(it)).blob()).size));
    return sizes.reduce((a, b) => a + b, 0);
  }

  checked = (): Promise<void> => this.page.locator("#c[aria-busy=false]").waitFor();
  textOf = async (selector: string): Promise<string> => (await this.page.locator(selector).textContent()) ?? "";
  linesOf = (selector: string): Promise<string[]> => this.page.locator(selector).allTextContents();
  /** The editors hold only the lines that are near the view. */
  program = async (): Promise<string> => (await this.linesOf("#kawa .cm-line")).join("\n");
  c = async (): Promise<string> => (await this.linesOf("#c .cm-line")).join("\n");
  line = (pane: "#kawa" | "#c", text: string): Locator => this.page.locator(`${pane} .cm-line`, { hasText: text });
  press = (keys: string): Promise<void> => this.page.keyboard.press(keys);

  /** Replaces the program, as pasting would. */
  async write(text: string): Promise<void> {
    await this.page.locator("#kawa .cm-content").focus();
    await this.press("ControlOrMeta+A");
    await this.page.keyboard.insertText(text);
    await this.checked();
  }

  /** Runs the program to its end. */
  async run(): Promise<{ output: string; status: string }> {
    await this.page.click("#run");
    await this.page.locator("#stop:disabled").waitFor();
    return { output: await this.textOf("#output"), status: await this.textOf("#run-status") };
  }
}
