// The counts, the histogram, the rows and the header.

import type { Counts } from "funtools-ts";
import type { ArgumentOf, Failure, Method, PlotSize, ResultOf, Rows } from "../protocol.js";
import { Channel, type Client } from "./client.js";
import type { Commands } from "./commands.js";
import { html, input, numberIn, numberText, part, select, setOptions, showFailure } from "./dom.js";
import { filtered, type Panel, regionsOf, type Store, selection } from "./state.js";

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

function table(headings: readonly (readonly [string, string?])[], rows: readonly (readonly string[])[]): HTMLElement {
  const head = headings.map(([name, unit]) => html("th", { scope: "col" }, name, html("small", {}, unit ?? "")));
  const body = rows.map((cells) => html("tr", {}, ...cells.map((cell) => html("td", {}, cell))));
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
  const channel = shownIn(client, "counts", ({ counts, svg }, { source }) => [
    countsTable(counts, source === ""),
    ...(svg ? [plot(svg, "Radial profile")] : []),
  ]);
  return {
    reset({ viewport }) {
      channel.cancel();
      part("counts").replaceChildren();
      part("counts-panel").hidden = !viewport;
    },
    update(state) {
      if (!state.viewport) return commands.set("counts", undefined);
      const [query, source, background] = [filtered(state), regionsOf(state, false), regionsOf(state, true)];
      const sources = state.shapes.filter((shape) => !shape.background);
      const isProfile = sources.length > 0 && sources.every(({ rings }) => rings > 1);
      channel.ask({ query, source, background, profile: isProfile ? plotSize("counts", 270) : undefined });
      const switches = isProfile ? ["-r", "--log", "--plot", commands.output("-profile.svg")] : [];
      const regions = background ? [source, background] : source ? [source] : [];
      commands.set("counts", ["funcnts", ...switches, commands.input(query), ...regions]);
    },
  };
}

function countsTable({ regions, source, unit }: Counts, wholeField: boolean): HTMLElement {
  const rows = regions.map(({ region, background, net, error, area, brightness }, i) => [
    wholeField ? "field" : String(region),
    ...[source.regions[i].counts, background, net].map((value) => numberText(value)),
    numberText(error, 4),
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
    [min, max, bins].forEach((field, i) => (field.placeholder = String(chosen[i] ?? "auto")));
    const operand = chosen.filter((value) => value !== undefined).join(":");
    commands.set("histogram", ["funhist", commands.input(request.query), request.column, operand]);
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
      if (asked !== JSON.stringify(request)) commands.set("histogram", undefined);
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
      commands.set("rows", ["fundisp", commands.input(selection(state))]);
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
