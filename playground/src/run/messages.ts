// What the two workers of a run say to the page.

export type FromClang =
  | { kind: "loading"; fraction: number }
  | { kind: "compiling" }
  | { kind: "compiled"; wasm: Uint8Array<ArrayBuffer> }
  | { kind: "failed"; reason: string };

export type Stream = "out" | "error";

export type Ending =
  | { kind: "exited"; status: number }
  | { kind: "too much output" }
  /** The browser's own stack ran out, and the program has said where. */
  | { kind: "overflowed" }
  | { kind: "failed"; reason: string };

export type FromProgram = { kind: "wrote"; stream: Stream; text: string } | Ending;

/** In bytes, of each stream. */
export const MOST_OUTPUT = 100_000;
