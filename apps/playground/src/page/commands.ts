import { commandOf, derivedName } from "../names.js";
import type { Query } from "../protocol.js";
import { html, part } from "./dom.js";
import type { Store } from "./state.js";

const TITLES = {
  counts: "Counts",
  profile: "Profile",
  histogram: "Histogram",
  rows: "Rows",
  picture: "Picture",
  save: "File",
  spectrum: "Spectrum",
  curve: "Light curve",
};

/** A query stands for the input's name. */
export type Words = readonly (string | Query)[];

/** The command that does what each panel shows, with a button that copies it. */
export class Commands {
  constructor(private readonly store: Store) {
    for (const [name, title] of Object.entries(TITLES)) {
      const code = html("code", { id: `command-${name}` });
      const button = html("button", { id: `copy-${name}`, "aria-label": `Copy the command for: ${title}` }, "Copy");
      button.onclick = () => void copy(code, button);
      part("commands").append(html("div", { class: "command" }, html("span", {}, title), code, button));
    }
  }

  output(ending: string): string {
    return derivedName(this.store.state?.file.name ?? "", ending);
  }

  /** Without words there is no such command, and with none it is not known yet. */
  set(name: keyof typeof TITLES, words: Words | undefined): void {
    const file = this.store.state?.file;
    const [code, line] = [part(`command-${name}`), file && words ? commandOf(file, words) : ""];
    code.parentElement?.toggleAttribute("hidden", !words);
    if (code.textContent !== line) code.textContent = line;
    part(`copy-${name}`).toggleAttribute("disabled", !line);
  }
}

async function copy(code: HTMLElement, button: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = "Copied";
  } catch {
    // A page that is served without HTTPS has no clipboard.
    getSelection()?.selectAllChildren(code);
    button.textContent = "Selected";
  }
  setTimeout(() => (button.textContent = "Copy"), 1500);
}
