import { join } from "node:path";
import { context } from "esbuild";

/** Serves dist/ to this computer alone, as a plain web space would. Without a port, it takes a free one from 8000. */
export async function serve(port?: number): Promise<{ url: string; close(): Promise<void> }> {
  const server = await context({});
  const address = await server.serve({ host: "127.0.0.1", port, servedir: join(import.meta.dirname, "../dist") });
  return { url: `http://127.0.0.1:${address.port}/`, close: () => server.dispose() };
}
