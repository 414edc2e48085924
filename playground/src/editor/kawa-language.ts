// What CodeMirror needs to know of Kawa. All but brackets and comments comes from the compiler.

import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { getIndentUnit, indentOnInput, indentService } from "@codemirror/language";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, hoverTooltip, ViewPlugin } from "@codemirror/view";
import { type Core, coalesced } from "../core/core.ts";
import { element, prose } from "../dom.ts";

export function kawaLanguage(core: Core): Extension {
  return [
    EditorState.languageData.of(() => [
      {
        commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
        closeBrackets: { brackets: ["(", "[", "{", '"'] },
        indentOnInput: /^\s*\}$/,
      },
    ]),
    indentation,
    indentOnInput(),
    highlighting(core),
    hover(core),
    autocompletion({ icons: false, override: [(context) => complete(core, context)] }),
  ];
}

/** That of the line above, with a step in after an opening bracket and a step out before a closing one. */
const indentation = indentService.of((context, position) => {
  let above = context.lineAt(position, -1);
  const isNewLine = context.simulatedBreak === position;
  for (let skips = !isNewLine; above.from > 0 && (skips || !above.text.trim()); skips = false) {
    above = context.lineAt(above.from - 1);
  }
  const opens = /[{([]\s*(\/\/.*)?$/.test(above.text);
  const closes = /^\s*[})\]]/.test(context.textAfterPos(position));
  const steps = Number(opens) - Number(closes);
  return Math.max(0, context.lineIndent(above.from, -1) + steps * getIndentUnit(context.state));
});

const setHighlights = StateEffect.define<DecorationSet>();

/** The old colours move with the text until the new ones come. */
const highlights = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((it) => it.is(setHighlights))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

function highlighting(core: Core): Extension {
  // The capture `keyword.repeat` is styled as a keyword, unless the style sheet knows better.
  const mark = (name: string): Decoration =>
    Decoration.mark({ class: `tok-${name.split(".")[0]} tok-${name.replaceAll(".", "-")}` });
  const plugin = ViewPlugin.define((view) => {
    const refresh = coalesced(0, async () => {
      const { doc } = view.state;
      const tokens = await core.ask(doc.toString(), { about: "highlights" }).catch(() => []);
      if (view.state.doc !== doc) return;
      const marks = tokens.map(({ name, range }) => mark(name).range(...range));
      view.dispatch({ effects: setHighlights.of(Decoration.set(marks, true)) });
    });
    refresh();
    return { update: ({ docChanged }) => docChanged && refresh() };
  });
  return [highlights, plugin];
}

function hover(core: Core): Extension {
  return hoverTooltip(async (view, position, side) => {
    const offset = Math.max(0, side < 0 ? position - 1 : position);
    const found = await core.ask(view.state.doc.toString(), { about: "hover", offset }).catch(() => null);
    if (!found) return null;
    const dom = element("div", "hover", element("pre", "", found.code));
    if (found.remark) dom.append(element("p", "", ...prose(found.remark)));
    return { pos: found.range[0], end: found.range[1], above: true, create: () => ({ dom }) };
  });
}

const WORD = /[\p{L}\p{N}_]*$/u;

async function complete(core: Core, context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos: offset, explicit } = context;
  const line = state.doc.lineAt(offset);
  const word = WORD.exec(state.sliceDoc(Math.max(line.from, offset - 100), offset))?.[0] ?? "";
  const isTriggered = !explicit && !word;
  if (/^\d/.test(word) || (isTriggered && state.sliceDoc(Math.max(0, offset - 1), offset) !== ".")) return null;
  const found = await core.ask(state.doc.toString(), { about: "completions", offset, isTriggered }).catch(() => []);
  const options = found.map(({ name, needsThis, declaration, documentation }, rank) => ({
    label: name,
    apply: needsThis ? `this.${name}` : name,
    detail: declaration ?? undefined,
    info: documentation ? () => element("div", "", ...prose(documentation)) : undefined,
    boost: -rank / found.length,
  }));
  return { from: offset - word.length, options, validFor: /^[\p{L}\p{N}_]+$/u };
}
