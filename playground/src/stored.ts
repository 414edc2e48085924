// Links and drafts. People keep both for years, so each carries a version, and a version is never changed: add another,
// and keep reading this one.

export interface Work {
  text: string;
  input: string;
  optimize: boolean;
}

/** The earlier draft is the one that was last replaced by editing an example or a link. */
export type Slot = "draft" | "earlier-draft";

const keyOf = (slot: Slot): string => `kawa-playground.${slot}.v1`;

/** A short link could unpack to gigabytes. */
const MOST_BYTES = 4 << 20;

function fromJson(json: string): Work {
  const { text, input, optimize } = JSON.parse(json);
  if (typeof text !== "string" || typeof input !== "string" || typeof optimize !== "boolean") {
    throw new TypeError("a field is missing");
  }
  return { text, input, optimize };
}

/** `#v1.`, then the JSON of the work, deflated with zlib's checksum, in URL-safe Base64. */
export async function toFragment(work: Work): Promise<string> {
  const packed = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v1.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Undefined if the fragment is none of ours. Throws an error that is worded for the user. */
export async function fromFragment(fragment: string): Promise<Work | undefined> {
  const [, version, payload = ""] = /^#v(\d+)\.(.*)/.exec(fragment) ?? [];
  if (version === undefined) return undefined;
  if (version !== "1") throw new Error("This link was made by a newer playground.");
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError();
      next.enqueue(chunk);
    },
  });
  try {
    const bytes = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (it) => it.charCodeAt(0));
    const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
    return fromJson(await new Response(json).text());
  } catch {
    throw new Error(size > MOST_BYTES ? "This link holds too large a program." : "This link is damaged or cut short.");
  }
}

export function loadDraft(slot: Slot): Work | undefined {
  try {
    return fromJson(localStorage.getItem(keyOf(slot)) ?? "");
  } catch {
    return undefined;
  }
}

/** False if the browser's storage is full or forbidden. */
export function saveDraft(slot: Slot, work: Work): boolean {
  try {
    localStorage.setItem(keyOf(slot), JSON.stringify(work));
    return true;
  } catch {
    return false;
  }
}
