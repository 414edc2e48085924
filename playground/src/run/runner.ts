import type { Ending, FromClang, FromProgram, Stream } from "./messages.ts";

export interface Watcher {
  onStage(stage: string, fraction?: number): void;
  onOutput(stream: Stream, text: string): void;
}

const startWorker = (name: string): Worker => new Worker(new URL(name, import.meta.url), { type: "module" });

/** Compiles C and runs it, each in a worker that can be ended at any moment. */
export class Runner {
  /** An idle one, whose files are loaded. */
  #clang: Worker | undefined;
  #last: { c: string; wasm: Uint8Array<ArrayBuffer> } | undefined;

  /** Rejects if the signal stops it, or if there is nothing to run. */
  async run(c: string, input: string, watcher: Watcher, signal: AbortSignal): Promise<Ending> {
    if (this.#last?.c !== c) this.#last = { c, wasm: await this.#compile(c, watcher, signal) };
    watcher.onStage("Running…");
    const worker = startWorker("program.worker.js");
    const ending = await converse(worker, { wasm: this.#last.wasm, input }, signal, (message: FromProgram) => {
      if (message.kind !== "wrote") return message;
      watcher.onOutput(message.stream, message.text);
      return undefined;
    });
    worker.terminate();
    return ending;
  }

  async #compile(c: string, watcher: Watcher, signal: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
    watcher.onStage("Starting the C compiler…");
    const worker = this.#clang ?? startWorker("clang.worker.js");
    this.#clang = undefined;
    const loading = `Loading the C compiler (${Math.round(CLANG.bytes / 1e6)} MB, once)…`;
    const wasm = await converse(worker, c, signal, (message: FromClang) => {
      if (message.kind === "failed") throw new Error(message.reason);
      if (message.kind === "loading") watcher.onStage(loading, message.fraction);
      if (message.kind === "compiling") watcher.onStage("Compiling the C…");
      return message.kind === "compiled" ? message.wasm : undefined;
    });
    this.#clang = worker;
    return wasm;
  }
}

/** Sends a request, and passes the replies to `hear` until it gives a result. Any other outcome ends the worker. */
function converse<Message, Result>(
  worker: Worker,
  request: unknown,
  signal: AbortSignal,
  hear: (message: Message) => Result | undefined,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const fail = (reason: unknown): void => {
      worker.onmessage = null;
      worker.terminate();
      reject(reason);
    };
    const stop = (): void => fail(signal.reason);
    if (signal.aborted) return stop();
    signal.addEventListener("abort", stop);
    worker.onerror = () => fail(new Error("A part of the page did not load. Check the connection, and run again."));
    worker.onmessage = ({ data }) => {
      try {
        const result = hear(data);
        if (result === undefined) return;
        signal.removeEventListener("abort", stop);
        resolve(result);
      } catch (error) {
        fail(error);
      }
    };
    worker.postMessage(request);
  });
}
