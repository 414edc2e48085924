/**
 * The large files are stored gzipped, since many web spaces compress nothing. Some unpack them on the way, by naming
 * an encoding, so the first bytes decide.
 */
export async function unpacked(file: Blob): Promise<Response> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isPacked = first === 0x1f && second === 0x8b;
  const body = isPacked ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file;
  return new Response(body, { headers: { "Content-Type": "application/wasm" } });
}

/** Taken before `run/clang-files.ts` replaces it. */
const request = fetch.bind(globalThis);

export async function download(url: URL, onBytes: (count: number) => void = () => {}): Promise<Blob> {
  const response = await request(url);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status} for ${url.pathname}`);
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      onBytes(chunk.length);
      next.enqueue(chunk);
    },
  });
  return new Blob([await new Response(response.body.pipeThrough(counter)).arrayBuffer()]);
}
