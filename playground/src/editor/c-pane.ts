import { standardKeymap } from "@codemirror/commands";
import { LRLanguage, syntaxHighlighting } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState } from "@codemirror/state";
import { drawSelection, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { parser } from "@lezer/cpp";
import { tagHighlighter, tags } from "@lezer/highlight";
import type { Change, Listing } from "../core/answers.ts";
import { light, pointing } from "./lighting.ts";

/** With the classes that Kawa's captures have. */
const highlighter = tagHighlighter([
  { tag: [tags.keyword, tags.processingInstruction], class: "tok-keyword" },
  { tag: tags.typeName, class: "tok-type" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], class: "tok-function" },
  { tag: tags.propertyName, class: "tok-property" },
  { tag: [tags.number, tags.bool, tags.null], class: "tok-number" },
  { tag: [tags.string, tags.character], class: "tok-string" },
  { tag: tags.comment, class: "tok-comment" },
]);

/** The C, to read. Its lines are numbered as in the whole file, also when the runtime is left out. */
export class CPane {
  readonly #view: EditorView;
  readonly #numbering = new Compartment();
  /** For each line that is shown, its Kawa line. */
  #origins: (number | null)[] = [];

  constructor(parent: HTMLElement, onPoint: (kawaLine: number | null) => void) {
    const extensions = [
      [this.#numbering.of([]), drawSelection(), EditorState.readOnly.of(true)],
      [LRLanguage.define({ parser }), syntaxHighlighting(highlighter)],
      keymap.of([...standardKeymap, ...searchKeymap]),
      pointing((line) => onPoint(this.#origins[line - 1] ?? null)),
      EditorView.contentAttributes.of({ "aria-label": "The C that it becomes", inputmode: "none" }),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  show({ c, linesBefore, origins }: Listing, withRuntime: boolean): void {
    const lines = c.split("\n");
    // The program's first line is blank.
    const [from, to] = withRuntime ? [0, lines.length] : [linesBefore + 1, linesBefore + origins.length];
    this.#origins = Array.from({ length: to - from }, (_, index) => origins[from + index - linesBefore] ?? null);
    this.#view.dispatch({
      changes: difference(this.#view.state.doc.toString(), lines.slice(from, to).join("\n")),
      effects: this.#numbering.reconfigure(lineNumbers({ formatNumber: (line) => String(line + from) })),
    });
  }

  /** The Kawa has changed, and its lines are no longer those of this C. */
  forgetOrigins(): void {
    this.#origins = [];
  }

  /** Lights the C of a Kawa line, and says whether there is any. */
  light(kawaLine: number | null, reveal: boolean): boolean {
    const lines = this.#origins.flatMap((origin, index) => (origin !== null && origin === kawaLine ? [index + 1] : []));
    light(this.#view, lines, reveal);
    return lines.length > 0;
  }
}

/** One change that leaves a common start and end alone, so that the view does not jump. */
function difference(old: string, text: string): Change {
  const shorter = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < shorter && old[start] === text[start]) start++;
  while (start + end < shorter && old.at(-1 - end) === text.at(-1 - end)) end++;
  return { from: start, to: old.length - end, insert: text.slice(start, text.length - end) };
}
