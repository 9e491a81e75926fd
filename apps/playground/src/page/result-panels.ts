// The counts, the histogram and the rows.

import type { Counts } from "funtools-ts";
import type { ArgumentOf, Failure, Method, ResultOf, Rows } from "../protocol.js";
import { Channel, type Client } from "./client.js";
import type { Commands } from "./commands.js";
import { html, input, numberIn, numberText, part, select, setOptions, showFailure } from "./dom.js";
import { filtered, type Panel, regionsOf, type Store, selection } from "./state.js";

/** A channel whose answers fill the element of its name. An error takes their place, so that no old number stays. */
function shownIn<M extends Method>(
  client: Client,
  method: M,
  render: (result: ResultOf<M>, argument: ArgumentOf<M>) => Node[],
): Channel<M> {
  const body = part(method);
  return new Channel(client, method, {
    element: part(`${method}-panel`),
    show: (result, argument) => body.replaceChildren(...render(result, argument)),
    fail(failure: Failure) {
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

export function countsPanel(client: Client, commands: Commands): Panel {
  const channel = shownIn(client, "counts", (counts, { source }) => [countsTable(counts, source === "")]);
  return {
    reset({ viewport }) {
      channel.cancel();
      part("counts").replaceChildren();
      part("counts-panel").hidden = !viewport;
    },
    update(state) {
      if (!state.viewport) return commands.set("counts", undefined);
      const [query, source, background] = [filtered(state), regionsOf(state, false), regionsOf(state, true)];
      channel.ask({ query, source, background });
      const regions = background ? [source, background] : source ? [source] : [];
      commands.set("counts", ["funcnts", commands.input(query), ...regions]);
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
    // The plot is the library's own SVG, in which all text is escaped.
    const plot = new DOMParser().parseFromString(result.svg, "image/svg+xml").documentElement;
    plot.setAttribute("aria-label", "Histogram");
    return [plot];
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
      const request = { query: selection(state), column: column.value, log: log.checked, ...limits };
      // The command needs the bins, which come with the answer.
      if (asked !== JSON.stringify(request)) commands.set("histogram", undefined);
      asked = JSON.stringify(request);
      if (column.value) channel.ask(request);
    },
  };
}

export function rowsPanel(client: Client, commands: Commands): Panel {
  const channel = shownIn(client, "rows", (rows) => {
    const headings = rows.columns.map(({ name, unit }) => [name, unit] as const);
    return [html("p", { class: "summary" }, ...summaryOf(rows)), table(headings, rows.first)];
  });
  return {
    reset({ extension }) {
      channel.cancel();
      part("rows").replaceChildren();
      part("rows-panel").hidden = extension.kind !== "table";
    },
    update(state) {
      if (state.extension.kind !== "table") return commands.set("rows", undefined);
      channel.ask(selection(state));
      commands.set("rows", ["fundisp", commands.input(selection(state))]);
    },
  };
}

function summaryOf({ passed, total, first }: Rows): (Node | string)[] {
  const whole = total === undefined ? "" : ` of ${numberText(total)}`;
  const shown = first.length < passed ? `; these are the first ${first.length}` : "";
  return [html("strong", { id: "passed" }, numberText(passed)), `${whole} rows are selected${shown}.`];
}
