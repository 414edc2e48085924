// Lit lines, and the pointing that lights them. Both panes use it.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

const litLine = Decoration.line({ class: "lit" });
const setLit = StateEffect.define<DecorationSet>();

const lit = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((it) => it.is(setLit))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** Tells of the line under the pointer, or of the cursor's when that moves. */
export function pointing(onPoint: (line: number) => void): Extension {
  return [
    lit,
    EditorView.domEventHandlers({
      mousemove(event, view) {
        const height = event.clientY - view.documentTop;
        const block = view.lineBlockAtHeight(height);
        if (height <= block.bottom) onPoint(view.state.doc.lineAt(block.from).number);
      },
    }),
    EditorView.updateListener.of(({ selectionSet, state }) => {
      if (selectionSet) onPoint(state.doc.lineAt(state.selection.main.head).number);
    }),
  ];
}

/** `lines` are in order. With `reveal`, the pane scrolls to them if it must. The page stays still. */
export function light(view: EditorView, lines: number[], reveal: boolean): void {
  const { doc } = view.state;
  const starts = lines.filter((line) => line >= 1 && line <= doc.lines).map((line) => doc.line(line).from);
  view.dispatch({ effects: setLit.of(Decoration.set(starts.map((start) => litLine.range(start)))) });
  if (reveal) showOneBand(view, starts);
}

/** A band is a run of adjacent lines. One that is whole in sight will do, and else the first is brought there. */
function showOneBand(view: EditorView, starts: number[]): void {
  const bands: { top: number; bottom: number; to: number }[] = [];
  for (const start of starts) {
    const { top, bottom, to } = view.lineBlockAt(start);
    const last = bands.at(-1);
    if (last?.to === start - 1) Object.assign(last, { bottom, to });
    else bands.push({ top, bottom, to });
  }
  const { scrollTop, clientHeight } = view.scrollDOM;
  const [first] = bands;
  if (!first || bands.some(({ top, bottom }) => top >= scrollTop && bottom <= scrollTop + clientHeight)) return;
  view.scrollDOM.scrollTop = first.top - Math.max(0, clientHeight - (first.bottom - first.top)) / 2;
}
