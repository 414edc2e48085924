import type { Answers, Question, Reply } from "./answers.ts";

/** The compiler, in a worker. It takes one question at a time, so that a failure costs no other its answer. */
export class Core {
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  ask<Q extends Question>(text: string, question: Q): Promise<Answers[Q["about"]]> {
    const answer = this.#queue.then(() => this.#exchange(text, question)).then(JSON.parse);
    this.#queue = answer.catch(() => {});
    return answer;
  }

  async #exchange(text: string, question: Question): Promise<string> {
    this.#worker ??= new Worker(new URL("core.worker.js", import.meta.url), { type: "module" });
    const worker = this.#worker;
    const reply = await new Promise<Reply>((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = () => resolve({ failure: "The compiler did not load." });
      worker.postMessage({ text, question });
    });
    if ("json" in reply) return reply.json;
    // After a trap, the module's memory cannot be trusted.
    worker.terminate();
    this.#worker = undefined;
    throw new Error(reply.failure);
  }
}

/** Gives a function that has `work` done soon, after `pause` milliseconds without a call, and never twice at once. */
export function coalesced(pause: number, work: () => Promise<void>): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isWanted = false;
  let isWorking = false;
  async function catchUp(): Promise<void> {
    isWanted = true;
    if (isWorking) return;
    isWorking = true;
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      isWorking = false;
    }
  }
  return () => {
    clearTimeout(timer);
    timer = setTimeout(catchUp, pause);
  };
}
