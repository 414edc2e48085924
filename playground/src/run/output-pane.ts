import { FILE_NAME } from "../core/answers.ts";
import { button, byId, element } from "../dom.ts";
import { type Ending, MOST_OUTPUT, type Stream } from "./messages.ts";
import type { Watcher } from "./runner.ts";

const PLACE = new RegExp(`(${FILE_NAME.replace(".", "\\.")}:\\d+(?::\\d+)?)`);

/** What a run prints, and how far it has got. */
export class OutputPane implements Watcher {
  readonly #output = byId("output", HTMLElement);
  readonly #status = byId("run-status", HTMLElement);
  readonly #progress = byId("progress", HTMLProgressElement);
  readonly #goTo: (line: number, column: number) => void;
  /** What has come since the last frame. A program can print far more often than a page can be laid out. */
  #pending: { stream: Stream; text: string }[] = [];

  constructor(goTo: (line: number, column: number) => void) {
    this.#goTo = goTo;
  }

  clear(): void {
    this.#pending = [];
    this.#output.replaceChildren();
    this.onStage("");
  }

  onStage(stage: string, fraction?: number): void {
    this.#flush();
    if (this.#status.textContent !== stage) this.#status.textContent = stage;
    this.#progress.hidden = fraction === undefined;
    this.#progress.value = fraction ?? 0;
  }

  onOutput(stream: Stream, text: string): void {
    const last = this.#pending.at(-1);
    if (!last) requestAnimationFrame(() => this.#flush());
    if (last?.stream === stream) last.text += text;
    else this.#pending.push({ stream, text });
  }

  fail(reason: string): void {
    this.onOutput("error", reason);
    this.onStage("Failed");
  }

  end(ending: Ending): void {
    if (ending.kind === "failed") this.fail(ending.reason);
    if (ending.kind === "too much output") this.onStage(`Stopped after ${MOST_OUTPUT / 1000} kB of output`);
    if (ending.kind === "exited") this.onStage(ending.status === 0 ? "Finished" : `Ended with status ${ending.status}`);
    if (ending.kind === "overflowed") this.onStage("A browser holds some thousands of calls, and kawa run millions");
  }

  #flush(): void {
    const output = this.#output;
    const follows = output.scrollTop + output.clientHeight >= output.scrollHeight - 4;
    for (const { stream, text } of this.#pending.splice(0)) {
      output.append(stream === "out" ? text : element("span", "failure", ...this.#withLinks(text)));
    }
    if (follows) output.scrollTop = output.scrollHeight;
  }

  #withLinks(text: string): (Node | string)[] {
    return text.split(PLACE).map((piece, index) => {
      const [, line = 1, column = 1] = piece.split(":").map(Number);
      return index % 2 ? button("link", [piece], () => this.#goTo(line, column)) : piece;
    });
  }
}
