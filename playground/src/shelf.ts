import { fromFragment, loadDraft, saveDraft, toFragment, type Work } from "./stored.ts";

const FIRST_EXAMPLE = "shapes";
const EMPTY: Work = { text: "main {\n  \n}\n", input: "", optimize: true };

/** Its input is in its `// in:` comments, as for `kawa test`. */
function example(name: string): Work | undefined {
  const text = EXAMPLES.find((it) => it.name === name)?.text;
  if (text === undefined) return undefined;
  const lines = [...text.matchAll(/\/\/ in: ?(.*)/g)].map(([, line]) => `${line}\n`);
  return { text, input: lines.join(""), optimize: true };
}

/** A reload must not bring back a link's program in place of what is shown. */
function leaveLink(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

/** Where programs come from and are kept: the examples, the drafts and the link, with the menu that lists them. */
export class Shelf {
  readonly #menu: HTMLSelectElement;
  readonly #say: (notice: string) => void;
  readonly #earlier = new Option("my earlier draft", "earlier-draft");
  readonly #shared = Object.assign(new Option("shared program", "link"), { hidden: true, disabled: true });
  /** The stored draft that the editor's text comes from. Any other, as from a second tab, is worth setting aside. */
  #continued: string | undefined;

  constructor(menu: HTMLSelectElement, say: (notice: string) => void) {
    [this.#menu, this.#say] = [menu, say];
    const examples = Object.assign(document.createElement("optgroup"), { label: "Examples" });
    examples.append(...EXAMPLES.map(({ name }) => new Option(name.replaceAll("_", " "), name)));
    menu.append(
      new Option("my draft", "draft"),
      this.#earlier,
      new Option("new program", "new"),
      this.#shared,
      examples,
    );
    this.#earlier.disabled = !loadDraft("earlier-draft");
  }

  get showsDraft(): boolean {
    return this.#menu.value === "draft";
  }

  /** What the page opens with. */
  async first(): Promise<Work> {
    return (await this.#linked()) ?? this.#choose(loadDraft("draft") ? "draft" : FIRST_EXAMPLE);
  }

  /** Opening leaves the draft as it is, until the next edit. */
  connect(open: (work: Work) => void): void {
    this.#menu.onchange = () => {
      leaveLink();
      this.#say("");
      open(this.#choose(this.#menu.value));
    };
    addEventListener("hashchange", async () => {
      const linked = await this.#linked();
      if (linked) open(linked);
    });
  }

  /** Makes it the draft. */
  keep(work: Work): void {
    leaveLink();
    this.#menu.value = "draft";
    const replaced = loadDraft("draft");
    if (replaced && replaced.text !== this.#continued && saveDraft("earlier-draft", replaced)) {
      this.#earlier.disabled = false;
    }
    this.#continued = work.text;
    this.#say(saveDraft("draft", work) ? "" : "This browser keeps no draft. Use Share to keep your work.");
  }

  /** Puts it into the page's address. */
  async link(work: Work): Promise<void> {
    history.replaceState(null, "", await toFragment(work));
  }

  #choose(name: string): Work {
    const work = (name === "draft" || name === "earlier-draft" ? loadDraft(name) : example(name)) ?? EMPTY;
    this.#menu.value = name;
    this.#continued = work.text;
    return work;
  }

  async #linked(): Promise<Work | undefined> {
    try {
      const work = await fromFragment(location.hash);
      if (work) [this.#menu.value, this.#continued] = [this.#shared.value, work.text];
      return work;
    } catch (error) {
      this.#say((error as Error).message);
      return undefined;
    }
  }
}
