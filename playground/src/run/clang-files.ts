// Clang's package takes `fetch` as it loads, and has no other way to be given its files. Import this before it.

import { download, unpacked } from "../download.ts";
import type { FromClang } from "./messages.ts";

const CACHE_PREFIX = "kawa-playground.";
const CACHE = CACHE_PREFIX + CLANG.folder;

/** Undefined on a page without HTTPS, or where storage is forbidden. The browser's ordinary cache serves there. */
const opened: Promise<Cache | undefined> = (async () => {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  return caches.open(CACHE);
})().catch(() => undefined);

let loaded = 0;

function count(bytes: number): void {
  loaded += bytes;
  self.postMessage({ kind: "loading", fraction: Math.min(1, loaded / CLANG.bytes) } satisfies FromClang);
}

/** For when the files turn out not to work, as when a hotel's log-in page came in their place. */
export async function forgetFiles(): Promise<void> {
  if (await opened) await caches.delete(CACHE);
}

globalThis.fetch = async (wanted) => {
  const url = new URL(`${CLANG.folder}/${String(wanted).split("/").at(-1)}.gz`, import.meta.url);
  const cache = await opened;
  let file = await (await cache?.match(url))?.blob();
  if (!file) {
    file = await download(url, count);
    // A full disk only means that it is fetched again.
    await cache?.put(url, new Response(file)).catch(() => {});
  }
  return unpacked(file);
};
