import type { ExtensionInfo, Failure, FileInfo, Frame } from "../protocol.js";
import { Channel, type Client } from "./client.js";
import { input, numberIn, numberText, part, select, setOptions, showFailure } from "./dom.js";
import type { Store } from "./state.js";
import { Viewport } from "./viewport.js";

/** Choosing a file, its extension, and the columns to bin. Each choice starts the other panels afresh. */
export function listenForSources(store: Store, client: Client): void {
  const [extensions, x, y] = ["extension", "x", "y"].map(select);
  const [chooser, plane, workspace] = [input("chooser"), input("plane"), part("workspace")];
  const fail = (failure: Failure): void => showFailure(part("file-error"), failure);
  let file: FileInfo | undefined;

  const samples = new Channel(client, "sample", { element: part("sources"), show: open, fail });
  const files = new Channel(client, "open", {
    element: part("file"),
    show(info) {
      file = info;
      const [values, labels] = [
        info.extensions.map(({ index }) => `${index}`),
        info.extensions.map(({ label }) => label),
      ];
      setOptions(extensions, values, String(info.preferred), labels);
      const size = info.size < 1e6 ? `${numberText(info.size / 1e3, 3)} kB` : `${numberText(info.size / 1e6, 3)} MB`;
      part("file").textContent = `${info.name} · ${size}`;
      chooseExtension();
    },
    fail(failure) {
      // The worker still holds the file from before.
      workspace.inert = false;
      fail(failure);
    },
  });
  const frames = new Channel(client, "frame", {
    element: workspace,
    show: (frame, { extension }) => start(extension, frame),
    fail(failure, { extension }) {
      start(extension, undefined);
      fail(failure);
    },
  });

  function open(chosen: File | undefined): void {
    if (!chosen) return;
    samples.cancel();
    showFailure(part("file-error"));
    workspace.inert = true;
    files.restart(chosen);
  }

  function chooseExtension(): void {
    input("filter").value = "";
    plane.value = "1";
    bin(undefined);
  }

  function bin(columns: readonly string[] | undefined): void {
    const extension = file?.extensions.find(({ index }) => index === Number(extensions.value));
    showFailure(part("file-error"));
    part("warnings").replaceChildren();
    if (extension) frames.restart({ extension, columns });
  }

  function start(extension: ExtensionInfo, frame: Frame | undefined): void {
    if (!file) return;
    [x, y].forEach((menu, i) => setOptions(menu, extension.numbers, frame?.columns[i] ?? menu.value));
    part("axes").hidden = extension.numbers.length === 0;
    part("planes").hidden = extension.planes === 1;
    plane.max = String(extension.planes);
    part("welcome").hidden = true;
    workspace.hidden = workspace.inert = false;
    const viewport = frame && Viewport.of(frame);
    store.start({ file, extension, viewport, plane: 1, filter: "", shapes: [], selected: undefined, tool: "move" });
  }

  extensions.onchange = chooseExtension;
  x.onchange = y.onchange = () => bin([x.value, y.value]);
  plane.onchange = () => store.change({ plane: numberIn(plane) ?? 1 });
  for (const button of Array.from(document.querySelectorAll<HTMLElement>("[data-events]"))) {
    button.onclick = () => samples.restart(Number(button.dataset.events));
  }
  for (const button of Array.from(document.querySelectorAll<HTMLElement>(".choose"))) {
    button.onclick = () => chooser.click();
  }
  chooser.onchange = () => {
    open(chooser.files?.[0]);
    chooser.value = "";
  };
  listenForDrops(open);
}

function listenForDrops(open: (file: File | undefined) => void): void {
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") open(event.dataTransfer.files[0]);
    });
  }
}
