import start, { Program } from "kawa-core";
import { download, unpacked } from "../download.ts";
import { FILE_NAME, type Question, type Reply } from "./answers.ts";

const started = start({ module_or_path: download(new URL("core.wasm.gz", import.meta.url)).then(unpacked) });

function answer(program: Program, question: Question): string {
  switch (question.about) {
    case "highlights":
      return program.highlights();
    case "translation":
      return program.translation(question.optimize, question.trace);
    case "hover":
      return program.hover(question.offset);
    case "completions":
      return program.completions(question.offset, question.isTriggered);
    case "layout":
      return program.layout();
  }
}

async function reply(text: string, question: Question): Promise<Reply> {
  try {
    await started;
  } catch (error) {
    return { failure: `The compiler did not load (${error}).` };
  }
  try {
    const program = new Program(FILE_NAME, text);
    const json = answer(program, question);
    program.free();
    return { json };
  } catch (error) {
    return { failure: `The browser could not compile this program, which may be nested too deeply for it (${error}).` };
  }
}

self.onmessage = async ({ data }: MessageEvent<{ text: string; question: Question }>) =>
  self.postMessage(await reply(data.text, data.question));
