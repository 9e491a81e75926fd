// The counts, the histogram, the rows and the header.

import type { Counts } from "funtools-ts";
import type { ArgumentOf, CountsRequest, Failure, Method, PlotSize, ResultOf, Rows } from "../protocol.js";
import { Channel, type Client } from "./client.js";
import type { Commands, Words } from "./commands.js";
import { html, input, numberIn, numberText, part, select, setOptions, showFailure } from "./dom.js";
import { isProfile, ringFlags, rounded } from "./shapes.js";
import { backgroundOf, filtered, isSource, type Panel, sourceOf, type Store, selection } from "./state.js";

const MOST_NAMED = 10;

/** A channel whose answers fill the element of its name. An error takes their place, so that no old number stays. */
function shownIn<M extends Method>(
  client: Client,
  method: M,
  render: (result: ResultOf<M>, argument: ArgumentOf<M>) => Node[],
  onFailure?: () => void,
): Channel<M> {
  const body = part(method);
  return new Channel(client, method, {
    element: part(`${method}-panel`),
    show: (result, argument) => body.replaceChildren(...render(result, argument)),
    fail(failure: Failure) {
      onFailure?.();
      body.replaceChildren();
      showFailure(body.appendChild(html("div", { class: "error", role: "alert" })), failure);
    },
  });
}

function table(headings: readonly (readonly [string, string?])[], rows: Rows["first"]): HTMLElement {
  const head = headings.map(([name, unit]) => html("th", { scope: "col" }, name, html("small", {}, unit ?? "")));
  const body = rows.map((cells) =>
    html("tr", {}, ...cells.map((cell) => html("td", cell === null ? { class: "null" } : {}, cell ?? "null"))),
  );
  const whole = html("table", {}, html("thead", {}, html("tr", {}, ...head)), html("tbody", {}, ...body));
  return html("div", { class: "scroll", tabindex: 0 }, whole);
}

/** The library's own SVG, in which all text is escaped. */
function plot(svg: string, label: string): Element {
  const element = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  element.setAttribute("aria-label", label);
  element.classList.add("plot");
  return element;
}

/** A plot is drawn as wide as its place, so that its letters keep their size. */
function plotSize(id: string, height: number): PlotSize {
  return { width: Math.max(200, part(id).clientWidth), height };
}

export function countsPanel(client: Client, commands: Commands): Panel {
  /** Whether the last answer had the rings counted by themselves. */
  let wereApart = false;
  function setCommands({ query, source, background, profile }: CountsRequest): void {
    const operands = (own: string): Words => [query, ...(background ? [own, background] : own ? [own] : [])];
    const plotted = profile && [
      "funcnts",
      "-r",
      "--log",
      "--plot",
      commands.output("-profile.svg"),
      ...operands(profile.rings),
    ];
    const isMixed = !!profile?.others;
    commands.set(
      "counts",
      plotted && !isMixed ? plotted : ["funcnts", ...operands(isMixed && wereApart ? profile.others : source)],
    );
    commands.set("profile", isMixed ? plotted : undefined);
  }
  let asked: CountsRequest | undefined;
  const channel = shownIn(client, "counts", ({ counts, svg, apart }, { source }) => {
    wereApart = apart;
    if (asked) setCommands(asked);
    return [
      countsTable(counts, source === ""),
      ...(svg ? [plot(svg, "Radial profile")] : []),
      ...notesOn(counts, apart).map((note) => html("p", { class: "note" }, note)),
    ];
  });
  return {
    reset({ viewport }) {
      channel.cancel();
      part("counts").replaceChildren();
      part("counts-panel").hidden = !viewport;
      for (const name of ["counts", "profile"] as const) commands.set(name, undefined);
    },
    update(state) {
      if (!state.viewport) return;
      part("area-note").hidden = !testsAxis(state.filter, state.viewport.frame.columns);
      const sources = state.shapes.filter(isSource);
      const profile = sources.some(isProfile)
        ? {
            rings: sourceOf(state, isProfile),
            others: sources.every(isProfile) ? "" : sourceOf(state, (shape) => !isProfile(shape)),
            isRing: ringFlags(sources),
            size: plotSize("counts", 270),
          }
        : undefined;
      asked = { query: filtered(state), source: sourceOf(state), background: backgroundOf(state), profile };
      channel.ask(asked);
      setCommands(asked);
    },
  };
}

/** Whether an axis stands beside an operator, and so not in a shape. */
function testsAxis(filter: string, axes: readonly string[]): boolean {
  const tested = filter.toUpperCase().match(/\w+(?=\s*(?:[-+*/<>=!]|\.[A-Z]|IN\s*[[(]))|(?<=[<>=]\s*)\w+/g) ?? [];
  return axes.some((name) => tested.some((word) => word === name.toUpperCase()));
}

/** What the table does not say: the background itself, and why a region may lack pixels. */
function notesOn({ regions, source, background, unit }: Counts, apart: boolean): string[] {
  const notes: string[] = [];
  const pooled = background?.regions.at(0);
  if (pooled) {
    const sides = unit === "arcsec" ? background?.pixelSize : undefined;
    const area = (pooled.onSky ?? pooled).pixels * (sides ? sides[0] * sides[1] * 3600 ** 2 : 1);
    notes.push(`The background has ${numberText(pooled.counts)} counts in ${numberText(area)} ${unit}².`);
  }
  if (apart)
    notes.push("The rings overlap other regions, so they are counted by themselves, as by the Profile command.");
  else if (regions.length > 1) notes.push("Where regions overlap, a pixel counts in the first.");
  const empty = regions.filter((_, i) => source.regions[i].pixels === 0).map(({ region }) => region);
  if (empty.length > 0) {
    const listed = empty.slice(0, MOST_NAMED).join(", ") + (empty.length > MOST_NAMED ? " …" : "");
    notes.push(`No pixel in ${listed}: too small, off the data, excluded, or under an earlier region.`);
  }
  return notes;
}

function countsTable({ regions, source, unit }: Counts, wholeField: boolean): HTMLElement {
  const rows = regions.map(({ region, background, net, error, area, brightness }, i) => [
    wholeField ? "field" : String(region),
    ...[source.regions[i].counts, background, net].map((value) => numberText(value)),
    Number.isNaN(error) ? null : numberText(error, 4),
    numberText(area),
    numberText(brightness, 4),
  ]);
  const perArea = [
    ["area", `${unit}²`],
    ["brightness", `/${unit}²`],
  ] as const;
  return table([["region"], ["counts"], ["bkg"], ["net"], ["error"], ...perArea], rows);
}

export function histogramPanel(store: Store, client: Client, commands: Commands): Panel {
  const [column, log] = [select("histogram-column"), input("histogram-log")];
  const [min, max, bins] = ["min", "max", "bins"].map((name) => input(`histogram-${name}`));
  const clearBins = (): void => [min, max, bins].forEach((field) => (field.value = ""));
  column.addEventListener("change", clearBins);
  for (const control of [column, log, min, max, bins]) control.addEventListener("change", () => store.change());

  const channel = shownIn(client, "histogram", (result, request) => {
    const chosen = [result.min, result.max, result.bins];
    const { offset } = result;
    // The limits read as the axis does. Their last digits are those of the subtraction.
    const shown = (value: number): number => (offset ? rounded(value - offset, Math.abs(offset) * 1e-13) : value);
    [min, max].forEach((field, i) => (field.placeholder = chosen[i] === undefined ? "auto" : String(shown(chosen[i]))));
    bins.placeholder = String(result.bins ?? "auto");
    part("histogram-offset").textContent = offset
      ? `From and To count from ${offset}, as the axis does, or are typed in full.`
      : "";
    const operand = chosen.filter((value) => value !== undefined).join(":");
    commands.set("histogram", ["funhist", request.query, request.column, operand]);
    return [plot(result.svg, "Histogram")];
  });

  let asked = "";
  return {
    reset({ extension: { kind, numbers }, viewport }) {
      channel.cancel();
      part("histogram").replaceChildren();
      part("histogram-panel").hidden = kind === "table" && numbers.length === 0;
      asked = "";
      clearBins();
      if (kind === "image") return setOptions(column, ["xy", "x", "y"], "xy", ["pixel values", "along x", "along y"]);
      const likely = ["PI", "ENERGY", "PHA"].map((name) => numbers.find((own) => own.toUpperCase() === name));
      const others = numbers.filter((name) => !viewport?.frame.columns.includes(name));
      setOptions(column, numbers, [...likely, ...others, ...numbers].find(Boolean) ?? "");
    },
    update(state) {
      const limits = { min: numberIn(min), max: numberIn(max), bins: numberIn(bins) };
      const size = plotSize("histogram", 300);
      const request = { query: selection(state), column: column.value, log: log.checked, size, ...limits };
      // The command needs the bins, which come with the answer.
      if (asked !== JSON.stringify(request)) commands.set("histogram", column.value ? [] : undefined);
      asked = JSON.stringify(request);
      if (column.value) channel.ask(request);
    },
  };
}

export function rowsPanel(client: Client, commands: Commands): Panel {
  const channel = shownIn(
    client,
    "rows",
    (rows) => {
      const headings = rows.columns.map(({ name, unit }) => [name, unit] as const);
      part("selected").replaceChildren(...summaryOf(rows));
      part("rows-title").textContent = rows.first.length < rows.passed ? `The first ${rows.first.length} rows` : "Rows";
      return [table(headings, rows.first)];
    },
    () => part("selected").replaceChildren(),
  );
  return {
    reset({ extension }) {
      channel.cancel();
      part("rows").replaceChildren();
      part("selected").replaceChildren();
      part("rows-panel").hidden = extension.kind !== "table";
    },
    update(state) {
      if (state.extension.kind !== "table") return commands.set("rows", undefined);
      channel.ask(selection(state));
      commands.set("rows", ["fundisp", selection(state)]);
    },
  };
}

function summaryOf({ passed, total }: Rows): (Node | string)[] {
  const whole = total === undefined ? "" : ` of ${numberText(total)}`;
  return [html("strong", { id: "passed" }, numberText(passed)), `${whole} rows selected`];
}

export function headerPanel(client: Client): Panel {
  const channel = shownIn(client, "header", (text) => [html("pre", { class: "scroll", tabindex: 0 }, text)]);
  return { reset: ({ extension }) => channel.restart(extension), update: () => undefined };
}
