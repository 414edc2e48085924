// What scripts/build.ts supplies, so that checking types needs no build.

declare const EXAMPLES: { name: string; text: string }[];

/** The folder of the C compiler's files, and their size as they are sent. */
declare const CLANG: { folder: string; bytes: number };

/** The binding of core/src/lib.rs. Each answer is JSON. */
declare module "kawa-core" {
  export default function start(options: { module_or_path: Promise<Response> }): Promise<unknown>;
  export class Program {
    constructor(name: string, text: string);
    highlights(): string;
    translation(optimize: boolean, trace: boolean): string;
    hover(offset: number): string;
    completions(offset: number, isTriggered: boolean): string;
    layout(): string;
    free(): void;
  }
}
