// Ties the panes, the compiler and the buttons together.

import type { Translation } from "./core/answers.ts";
import { Core, coalesced } from "./core/core.ts";
import { byId } from "./dom.ts";
import { CPane } from "./editor/c-pane.ts";
import { KawaPane } from "./editor/kawa-pane.ts";
import { light } from "./editor/lighting.ts";
import { OutputPane } from "./run/output-pane.ts";
import { Runner } from "./run/runner.ts";
import { Shelf } from "./shelf.ts";
import type { Work } from "./stored.ts";
import { connectThemeButton } from "./theme.ts";

/** Milliseconds without a key, after which the program is checked. */
const PAUSE = 120;

const input = byId("input", HTMLTextAreaElement);
const optimize = byId("optimize", HTMLInputElement);
const withTraces = byId("with-traces", HTMLInputElement);
const withRuntime = byId("with-runtime", HTMLInputElement);
const stopButton = byId("stop", HTMLButtonElement);
const saveButton = byId("save-c", HTMLButtonElement);
const checkStatus = byId("check-status", HTMLElement);
const notice = byId("notice", HTMLElement);
const cSection = byId("c", HTMLElement);

const core = new Core();
const runner = new Runner();
/** Of the present text, once it is known. */
let translation: Translation | undefined;
/** Counts the changes, so that an answer about an older text or other switches is dropped. */
let version = 0;
let running: AbortController | undefined;
let pointedAt: number | null | undefined;

const shelf = new Shelf(byId("programs", HTMLSelectElement), say);
const first = await shelf.first();
const kawa = new KawaPane(byId("kawa-editor", HTMLElement), byId("problems", HTMLElement), core, first.text, {
  onChange(isEdit) {
    outdate();
    if (isEdit) shelf.keep(work());
  },
  onPoint: (line) => point(line, "kawa"),
});
const c = new CPane(byId("c-editor", HTMLElement), (line) => point(line, "c"));
const output = new OutputPane((line, column) => kawa.goTo(line, column));

const work = (): Work => ({ text: kawa.doc.toString(), input: input.value, optimize: optimize.checked });
const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
const translate = (trace: boolean): Promise<Translation> =>
  core.ask(kawa.doc.toString(), { about: "translation", optimize: optimize.checked, trace });

function say(text: string): void {
  notice.textContent = text;
}

function open(opened: Work): void {
  running?.abort();
  input.value = opened.input;
  optimize.checked = opened.optimize;
  kawa.open(opened.text);
  outdate();
  output.clear();
}

function point(line: number | null, from: "kawa" | "c"): void {
  if (line === pointedAt) return;
  pointedAt = line;
  const hasC = c.light(line, from === "kawa");
  light(kawa.view, line !== null && hasC ? [line] : [], from === "c");
}

function showC(): void {
  if (translation?.listing) c.show(translation.listing, withRuntime.checked);
  pointedAt = undefined;
  point(kawa.doc.lineAt(kawa.view.state.selection.main.head).number, "kawa");
}

function summary({ problems }: Translation): string {
  const counted = (count: number, noun: string): string[] => (count ? [`${count} ${noun}${count > 1 ? "s" : ""}`] : []);
  const errors = problems.filter(({ isError }) => isError).length;
  return [...counted(errors, "error"), ...counted(problems.length - errors, "warning")].join(", ") || "No mistakes";
}

const check = coalesced(PAUSE, async () => {
  const asked = version;
  const result = await translate(withTraces.checked).catch(reasonOf);
  if (asked !== version) return;
  translation = typeof result === "string" ? undefined : result;
  checkStatus.textContent = typeof result === "string" ? result : summary(result);
  kawa.show(translation?.problems ?? []);
  showC();
  saveButton.disabled = !translation?.listing;
  cSection.classList.toggle("outdated", !translation?.listing);
  cSection.ariaBusy = "false";
});

function outdate(): void {
  version++;
  translation = undefined;
  cSection.ariaBusy = "true";
  c.forgetOrigins();
  check();
}

async function run(): Promise<void> {
  running?.abort();
  const own = new AbortController();
  running = own;
  stopButton.disabled = false;
  output.clear();
  byId("output", HTMLElement).scrollIntoView({ block: "nearest" });
  try {
    const { listing } = await translate(true);
    own.signal.throwIfAborted();
    if (listing) output.end(await runner.run(listing.c, input.value, output, own.signal));
    else output.onStage("Not run, since the program has errors");
  } catch (error) {
    if (!own.signal.aborted) output.fail(reasonOf(error));
  }
  if (running === own) stopButton.disabled = true;
}

function stop(): void {
  if (stopButton.disabled) return;
  running?.abort();
  output.onStage("Stopped");
}

async function format(): Promise<void> {
  const { doc } = kawa;
  const changes = await core.ask(doc.toString(), { about: "layout" }).catch(() => null);
  say(changes ? "" : "A program with a syntax error cannot be formatted.");
  if (changes) kawa.apply(changes, doc);
}

async function share(): Promise<void> {
  await shelf.link(work());
  try {
    await navigator.clipboard.writeText(location.href);
    say("The link is copied.");
  } catch {
    say("The link is in the address bar.");
  }
}

function saveC(): void {
  if (!translation?.listing) return;
  const href = URL.createObjectURL(new Blob([translation.listing.c], { type: "text/x-c" }));
  Object.assign(document.createElement("a"), { href, download: "main.c" }).click();
  URL.revokeObjectURL(href);
}

function onKey(event: KeyboardEvent): void {
  if (event.key === "Escape") stop();
  const isRun = event.key === "Enter" && (event.ctrlKey || event.metaKey);
  const isFormat = event.code === "KeyF" && event.shiftKey && event.altKey;
  if (!isRun && !isFormat) return;
  event.preventDefault();
  event.stopPropagation();
  void (isRun ? run() : format());
}

shelf.connect(open);
input.value = first.input;
input.oninput = () => shelf.keep(work());
optimize.checked = first.optimize;
optimize.onchange = () => {
  outdate();
  if (shelf.showsDraft) shelf.keep(work());
};
withTraces.onchange = outdate;
withRuntime.onchange = showC;
stopButton.onclick = stop;
saveButton.onclick = saveC;
byId("run", HTMLButtonElement).onclick = run;
byId("format", HTMLButtonElement).onclick = format;
byId("share", HTMLButtonElement).onclick = share;
connectThemeButton(byId("theme", HTMLButtonElement));
addEventListener("keydown", onKey, { capture: true });
outdate();
