import type { ExtensionInfo, FileInfo, Frame } from "../protocol.js";
import { Channel, type Client } from "./client.js";
import { html, input, numberIn, numberText, part, select, setOptions } from "./dom.js";
import { forgetAll, keepFiles, keptFiles, keyOf, lastFile, type View, viewOf, workOn } from "./kept.js";
import { complain, tell } from "./message.js";
import { shapesRead } from "./shapes.js";
import { type State, type Store, unfiltered } from "./state.js";
import { Viewport } from "./viewport.js";

/** Choosing files, an extension, and the columns to bin. Each choice brings back the work that was done on it. */
export function listenForSources(store: Store, client: Client): void {
  const [extensions, x, y] = ["extension", "x", "y"].map(select);
  const [chooser, plane, workspace] = [input("chooser"), input("plane"), part("workspace")];
  let file: FileInfo | undefined;
  let data: File | undefined;
  const regionFiles = new Map<string, File>();
  /** The region files that wait for their data. */
  let waiting: string[] = [];
  let isRestoring = false;

  const samples = new Channel(client, "sample", {
    element: part("sources"),
    show: (made) => take([made]),
    fail: complain,
  });
  const sorted = new Channel(client, "sort", {
    element: chooser,
    show({ data: found, regions }) {
      if (found.length > 1) return complain({ message: `Open one file of data at a time, not ${namesOf(found)}.` });
      for (const one of regions) regionFiles.set(one.name, one);
      if (!isRestoring && regions.length > 0) waiting = regions.map(({ name }) => name);
      if (found.length > 0) return open(found[0]);
      if (!store.state) return tell(`Now open the data on which to draw the regions of ${namesOf(regions)}.`);
      keep();
      drawWaiting(store.state);
    },
    fail: complain,
  });
  const files = new Channel(client, "open", {
    element: part("file"),
    show(info, opened) {
      [file, data] = [info, opened];
      const { extensions: all, preferred } = info;
      const [values, labels] = [all.map(({ index }) => `${index}`), all.map(({ label }) => label)];
      setOptions(extensions, values, String(preferred), labels);
      const size = info.size < 1e6 ? `${numberText(info.size / 1e3, 3)} kB` : `${numberText(info.size / 1e6, 3)} MB`;
      part("file").textContent = `${info.name} · ${size}`;
      if (!isRestoring) keep();
      const { last } = workOn(info);
      show(
        last && all.some(({ index }) => index === last.extension) ? last : { extension: preferred, columns: undefined },
      );
    },
    fail(failure) {
      // The worker still holds the file from before.
      workspace.inert = false;
      complain(failure);
    },
  });
  const frames = new Channel(client, "frame", {
    element: workspace,
    show: (frame, { extension }) => start(extension, frame),
    fail(failure, { extension }) {
      start(extension, undefined);
      complain(failure);
    },
  });
  const regions = new Channel(client, "readRegions", {
    element: part("open-regions"),
    show(read, { names }) {
      const { shapes = [] } = store.state ?? {};
      store.edit([...shapes, ...shapesRead(read, shapes)], undefined);
      const count = read.length === 1 ? "1 shape" : `${numberText(read.length)} shapes`;
      tell(`${names.join(", ")}: ${count} added. What selects nothing, such as text or a vector, is not shown.`);
    },
    fail: complain,
  });

  function take(chosen: readonly File[], restoring = false): void {
    if (chosen.length === 0) return;
    isRestoring = restoring;
    complain();
    sorted.restart(chosen);
  }

  function open(chosen: File): void {
    samples.cancel();
    complain();
    workspace.inert = true;
    files.restart(chosen);
  }

  function keep(): void {
    if (data) busy(keepFiles([data, ...regionFiles.values()]));
  }

  function show({ extension: index, columns }: View): void {
    const extension = file?.extensions.find((one) => one.index === index);
    extensions.value = String(index);
    complain();
    regions.cancel();
    part("warnings").replaceChildren();
    if (extension) frames.restart({ extension, columns: extension.kind === "table" ? columns : undefined });
  }

  function start(extension: ExtensionInfo, frame: Frame | undefined): void {
    if (!file) return;
    [x, y].forEach((menu, i) => setOptions(menu, extension.numbers, frame?.columns[i] ?? menu.value));
    part("axes").hidden = extension.numbers.length === 0;
    part("planes").hidden = extension.planes === 1;
    part("welcome").hidden = true;
    workspace.hidden = workspace.inert = part("close").hidden = false;

    const viewport = frame && Viewport.of(frame);
    const work = workOn(file);
    const settings = work.settings[extension.index];
    const { shapes = [], past = [], future = [] } = work.drawn[keyOf(viewOf({ extension, viewport }))] ?? {};
    input("filter").value = settings?.filter ?? "";
    select("language").value = settings?.language ?? "";
    Object.assign(plane, { max: String(extension.planes), value: String(settings?.plane ?? 1) });
    const fresh = {
      filter: "",
      dialect: undefined,
      filterHasShapes: false,
      selected: undefined,
      tool: "move",
    } as const;
    const state = { ...fresh, file, extension, viewport, plane: settings?.plane ?? 1, shapes, past, future };
    store.start(state);
    offerOtherViews(state);
    isRestoring = false;
    drawWaiting(state);
  }

  function drawWaiting(state: State): void {
    const names = waiting;
    if (names.length === 0) return;
    if (!state.viewport) return complain({ message: `${names.join(", ")}: choose two axes on which to draw regions.` });
    waiting = [];
    regions.restart({ query: unfiltered(state), names });
  }

  function offerOtherViews(state: State): void {
    const buttons = Object.entries(workOn(state.file).drawn).flatMap(([key, drawn]) => {
      if (!drawn?.shapes?.length || key === keyOf(viewOf(state))) return [];
      const { view, shapes } = drawn;
      const label = state.file.extensions
        .find(({ index }) => index === view.extension)
        ?.label.replace(/ *\([^(]*$/, "");
      const place = [view.extension !== state.extension.index && `extension ${label}`, view.columns?.join(" and ")];
      const button = html("button", {}, `${shapes.length} on ${place.filter(Boolean).join(", ")}`);
      button.onclick = () => show(view);
      return button;
    });
    part("kept").replaceChildren(...(buttons.length > 0 ? ["Your other regions are kept:", ...buttons] : []));
  }

  extensions.onchange = () => {
    const extension = Number(extensions.value);
    show((file && workOn(file).settings[extension]?.view) ?? { extension, columns: undefined });
  };
  x.onchange = y.onchange = () => show({ extension: Number(extensions.value), columns: [x.value, y.value] });
  plane.onchange = () => store.change({ plane: numberIn(plane) ?? 1 });
  for (const button of Array.from(document.querySelectorAll<HTMLElement>("[data-events]"))) {
    button.onclick = () => samples.restart(Number(button.dataset.events));
  }
  for (const button of Array.from(document.querySelectorAll<HTMLElement>(".choose"))) {
    button.onclick = () => chooser.click();
  }
  chooser.onchange = () => {
    take(Array.from(chooser.files ?? []));
    chooser.value = "";
  };
  part("close").onclick = () => {
    if (!confirm("Close the file, and forget all regions and filters?")) return;
    store.state = undefined;
    busy(forgetAll().then(() => location.reload()));
  };
  listenForDrops(take);

  if (!lastFile) return;
  const again = `Open ${lastFile.name} again to go on: its regions and its filter are kept.`;
  busy(keptFiles().then((found) => (found.length > 0 ? take(found, true) : tell(again))));
}

const namesOf = (files: readonly File[]): string => files.map(({ name }) => name).join(" and ");

function busy(work: Promise<void>): void {
  part("close").ariaBusy = "true";
  void work.finally(() => (part("close").ariaBusy = "false"));
}

function listenForDrops(take: (files: File[]) => void): void {
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") take(Array.from(event.dataTransfer.files));
    });
  }
}
