import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, lintGutter, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Annotation, type Text } from "@codemirror/state";
import { drawSelection, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Change, Problem } from "../core/answers.ts";
import type { Core } from "../core/core.ts";
import { button, element, prose } from "../dom.ts";
import { kawaLanguage } from "./kawa-language.ts";
import { pointing } from "./lighting.ts";

interface Listeners {
  /** `isEdit` is false when another program was opened. */
  onChange(isEdit: boolean): void;
  onPoint(line: number): void;
}

const opening = Annotation.define<true>();

/** The editor, and the list of messages under it. */
export class KawaPane {
  readonly view: EditorView;
  readonly #list: HTMLElement;
  #problems: Problem[] = [];
  /** The text that the problems' offsets are in. */
  #checked: Text | undefined;

  constructor(parent: HTMLElement, list: HTMLElement, core: Core, text: string, listeners: Listeners) {
    this.#list = list;
    const extensions = [
      [lintGutter(), lineNumbers(), drawSelection(), highlightSpecialChars()],
      [history(), bracketMatching(), closeBrackets(), kawaLanguage(core), pointing(listeners.onPoint)],
      keymap.of([
        { key: "Mod-.", run: () => this.#fixNearCursor() },
        { key: "F8", run: nextDiagnostic },
        { key: "Tab", run: acceptCompletion },
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...searchKeymap,
        ...historyKeymap,
        indentWithTab,
      ]),
      EditorView.contentAttributes.of({ "aria-label": "Kawa program", "aria-describedby": "keys" }),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        if (docChanged) listeners.onChange(!transactions.some((it) => it.annotation(opening)));
      }),
    ];
    this.view = new EditorView({ parent, doc: text, extensions });
  }

  get doc(): Text {
    return this.view.state.doc;
  }

  /** Undo brings back what was there. */
  open(text: string): void {
    this.view.dispatch({
      changes: { from: 0, to: this.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: [opening.of(true), isolateHistory.of("full")],
      scrollIntoView: true,
    });
  }

  /** Does nothing if the text is no longer the one that the changes were made for. */
  apply(changes: Change[], madeFor: Text | undefined): void {
    if (this.doc === madeFor) this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
    this.view.focus();
  }

  /** The column counts characters. */
  goTo(line: number, column: number): void {
    const { from, text } = this.doc.line(Math.max(1, Math.min(line, this.doc.lines)));
    this.#select(from + [...text].slice(0, column - 1).join("").length);
  }

  /** `problems` are those of the present text. */
  show(problems: Problem[]): void {
    this.#problems = problems;
    this.#checked = this.doc;
    const diagnostics = problems.map((problem) => this.#diagnostic(problem, this.doc));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
    this.#list.replaceChildren(...problems.map((problem) => this.#item(problem, this.doc)));
  }

  #select(offset: number): void {
    this.view.dispatch({ selection: { anchor: Math.min(offset, this.doc.length) }, scrollIntoView: true });
    this.view.focus();
  }

  #diagnostic({ range: [from, to], isError, summary, fix }: Problem, doc: Text): Diagnostic {
    return {
      from,
      to,
      severity: isError ? "error" : "warning",
      message: summary,
      renderMessage: () => element("span", "", ...prose(summary)),
      actions: fix ? [{ name: fix.title.replaceAll("`", ""), apply: () => this.apply(fix.changes, doc) }] : [],
    };
  }

  #item({ range: [from], isError, full, fix }: Problem, doc: Text): HTMLElement {
    const [title = "", ...excerpt] = full.trimEnd().split("\n");
    const goThere = button("link", prose(title), () => this.#select(from));
    const heading = element("div", "heading", goThere);
    if (fix) heading.append(button("fix", prose(fix.title), () => this.apply(fix.changes, doc)));
    return element("li", isError ? "error" : "warning", heading, element("pre", "", excerpt.join("\n")));
  }

  #fixNearCursor(): boolean {
    const cursor = this.view.state.selection.main.head;
    const distance = ({ range: [from, to] }: Problem): number => Math.max(0, from - cursor, cursor - to);
    const [nearest] = this.#problems.filter(({ fix }) => fix).sort((a, b) => distance(a) - distance(b));
    if (nearest?.fix) this.apply(nearest.fix.changes, this.#checked);
    return true;
  }
}
