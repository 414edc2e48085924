// biome-ignore-all assist/source/organizeImports: the first must come before clang
import { forgetFiles } from "./clang-files.ts";
import { commands } from "@yowasp/clang";
import type { FromClang } from "./messages.ts";

const STACK_SIZE = 8 << 20;
const MOST_MEMORY = 1 << 30;

const COMMAND = [
  ...["-O1", "program.c", "-o", "program.wasm", "-lm", `-DKAWA_STACK_SIZE=${STACK_SIZE}`],
  `-Wl,-z,stack-size=${STACK_SIZE},--stack-first,--max-memory=${MOST_MEMORY}`,
];

const tell = (message: FromClang): void => self.postMessage(message);

async function compile(c: string): Promise<FromClang> {
  try {
    await commands.clang(undefined, {}, { fetchProgress: () => {} });
  } catch (error) {
    await forgetFiles();
    return { kind: "failed", reason: `The C compiler did not load (${error}).` };
  }
  tell({ kind: "compiling" });
  let log = "";
  const note = (bytes: Uint8Array | null): void => {
    if (bytes) log += new TextDecoder().decode(bytes);
  };
  try {
    const files = await commands.clang(COMMAND, { "program.c": c }, { stdout: note, stderr: note, decodeASCII: false });
    return { kind: "compiled", wasm: files?.["program.wasm"] as Uint8Array<ArrayBuffer> };
  } catch (error) {
    return { kind: "failed", reason: `The C compiler failed (${error}).\n${log}` };
  }
}

self.onmessage = async ({ data }: MessageEvent<string>) => tell(await compile(data));
