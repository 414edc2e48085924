// Runs one program, which sees its input, two streams and an empty folder, and nothing else.

import { ConsoleStdout, File, OpenFile, PreopenDirectory, WASI } from "@bjorn3/browser_wasi_shim";
import { type Ending, type FromProgram, MOST_OUTPUT, type Stream } from "./messages.ts";

class TooMuchOutput extends Error {}

const tell = (message: FromProgram): void => self.postMessage(message);

/** It counts as a terminal, so the runtime holds nothing back that a Stop would lose. */
function terminal(stream: Stream): ConsoleStdout {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let room = MOST_OUTPUT;
  return new ConsoleStdout((bytes) => {
    tell({ kind: "wrote", stream, text: decoder.decode(bytes.subarray(0, room), { stream: true }) });
    room -= bytes.length;
    if (room < 0) throw new TooMuchOutput();
  });
}

/** What `runtime-c/process.c` offers. */
type Program = { exports: { memory: WebAssembly.Memory; _start(): void; stack_overflow(): void } };

// The first wording is Chrome's and Safari's, and the second Firefox's.
const isOverflow = (error: unknown): boolean =>
  error instanceof Error && /call stack|too much recursion/.test(error.message);

function execute(wasi: WASI, program: Program): Ending {
  try {
    return { kind: "exited", status: wasi.start(program) };
  } catch (error) {
    if (!isOverflow(error)) throw error;
    // The engine's stack is empty again, but the program's memory still holds its calls.
    wasi.start({ exports: { ...program.exports, _start: program.exports.stack_overflow } });
    return { kind: "overflowed" };
  }
}

async function run(wasm: Uint8Array<ArrayBuffer>, input: string): Promise<Ending> {
  const stdin = new OpenFile(new File(new TextEncoder().encode(input), { readonly: true }));
  const files = [stdin, terminal("out"), terminal("error"), new PreopenDirectory(".", new Map())];
  const wasi = new WASI(["main"], [], files, { debug: false });
  try {
    const { instance } = await WebAssembly.instantiate(wasm, { wasi_snapshot_preview1: wasi.wasiImport });
    return execute(wasi, instance as unknown as Program);
  } catch (error) {
    if (error instanceof TooMuchOutput) return { kind: "too much output" };
    return { kind: "failed", reason: `The browser ended the program (${error}).` };
  }
}

self.onmessage = async ({ data }: MessageEvent<{ wasm: Uint8Array<ArrayBuffer>; input: string }>) =>
  tell(await run(data.wasm, data.input));
