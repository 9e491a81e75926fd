import { scaleLinear, scaleLog } from "d3-scale";
import { numberText, rounded } from "./numbers.js";
import { escaped } from "./xml.js";

interface Tick {
  readonly value: number;
  /** Empty for a line of the grid that has no label. */
  readonly text: string;
}

export interface Axis {
  readonly ticks: readonly Tick[];
  /** What the ticks' texts leave out, as a time of 339469200 is shown as 200. */
  readonly offset: number;
  /** From 0 at the low end to 1 at the high end; values beyond are held at the ends. */
  fraction(value: number): number;
}

/** With about `count` ticks. */
function linearAxis(least: number, greatest: number, count: number, whole = false, fixed?: number): Axis {
  const pad = greatest > least ? 0 : Math.abs(least) / 10 || 1;
  const [min, max] = [least - pad, greatest + pad];
  const scale = scaleLinear([min, max], [0, 1]).clamp(true);
  const values = scale.ticks(whole ? Math.min(count, max - min) : count);
  const decade = 10 ** Math.ceil(Math.log10(max - min));
  const offset =
    fixed ?? (Math.abs(min) > 1e4 * (max - min) ? rounded(Math.floor((values.at(0) ?? min) / decade) * decade) : 0);
  const shown = values.map((value) => Number(((value - offset) / decade).toFixed(4)) * decade);
  const exponent = needsExponent(Math.max(...shown.map(Math.abs)));
  return {
    offset,
    ticks: values.map((value, i) => ({ value, text: numberText(shown[i], exponent) })),
    fraction: scale,
  };
}

/** With some room at each end, and about `count` labels. */
function logAxis(least: number, greatest: number, count: number): Axis {
  const scale = scaleLog([least / 2, greatest * 1.6], [0, 1]).clamp(true);
  const exponent = needsExponent(least) || needsExponent(greatest);
  const label = scale.tickFormat(count, "e");
  const ticks = scale.ticks(count).map((value) => ({ value, text: label(value) && numberText(value, exponent) }));
  return { offset: 0, ticks, fraction: (value) => (value > 0 ? scale(value) : 0) };
}

function needsExponent(size: number): boolean {
  return size < 1e-3 || size >= 1e6;
}

/** Values with errors, each over a range of x. One that is not finite is left out. */
export interface Series {
  readonly name: string;
  readonly from: ArrayLike<number>;
  readonly to: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  readonly errors: ArrayLike<number>;
}

export interface Label {
  readonly text: string;
  readonly unit?: string | undefined;
  /** Whether only whole numbers get a tick. */
  readonly whole?: boolean;
}

export interface Chart {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly x: Label & { readonly log?: boolean | undefined; readonly offset?: number | undefined };
  readonly y: Label & { readonly log: boolean };
  /** An outline of adjoining bins, or a cross for each value. */
  readonly style: "steps" | "points";
  readonly series: readonly Series[];
}

const COLOURS = ["#0b5fa5", "#c8501e", "#1a8a5a", "#8a4aa8", "#a87b00", "#3a9ac0", "#c0407a", "#555555"];
const MOST_IN_LEGEND = 12;
/** Keeps the legend readable where it lies over the data. */
const HALO = 'class="legend" stroke="#fff" stroke-width="4" paint-order="stroke"';
/** In pixels: a wide letter, and the usual distances between ticks. */
const [LETTER, X_TICKS_APART, Y_TICKS_APART] = [8.3, 100, 50];

export function drawChart(chart: Chart): string {
  const { width, height, title } = chart;
  const [x, y] = axesOf(chart);
  const longest = ({ ticks }: Axis): number => LETTER * Math.max(2, ...ticks.map(({ text }) => text.length));
  const [left, right] = [Math.round(36 + longest(y)), Math.round(width - 4 - longest(x) / 2)];
  const [top, bottom] = [title ? 44 : 10, height - 52];
  const place: Place = {
    x: (value) => round(left + x.fraction(value) * (right - left)),
    y: (value) => round(bottom - y.fraction(value) * (bottom - top)),
  };
  const grid = [
    ...x.ticks.map(({ value }) => `M${place.x(value)} ${top}V${bottom}`),
    ...y.ticks.map(({ value }) => `M${left} ${place.y(value)}H${right}`),
  ];
  const labelled = y.ticks.filter(({ text }) => text);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="13" fill="#222">`,
    `<title>${escaped(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<path class="grid" d="${grid.join("")}" stroke="#e6e6e6"/>`,
    ...chart.series.map((series, i) => seriesElements(series, chart, colourOf(i), place)),
    `<path class="frame" d="M${left} ${top}H${right}V${bottom}H${left}Z" fill="none" stroke="#444"/>`,
    ...x.ticks.map(({ value, text }) => textAt(place.x(value), bottom + 19, "middle", text)),
    ...labelled.map(({ value, text }) => textAt(left - 7, round(place.y(value) + 4), "end", text)),
    textAt(width / 2, 27, "middle", shortened(title, width), ' font-size="15"'),
    textAt((left + right) / 2, height - 11, "middle", shortened(labelText(chart.x, x), width)),
    textAt(-(top + bottom) / 2, 17, "middle", labelText(chart.y, y), ' transform="rotate(-90)"'),
    ...legend(chart.series).map((name, i) =>
      textAt(right - 12, top + 22 + 18 * i, "end", shortened(name, right - left), ` fill="${colourOf(i)}" ${HALO}`),
    ),
    "</svg>\n",
  ].join("\n");
}

interface Place {
  x(value: number): number;
  y(value: number): number;
}

function axesOf({ series: all, x, y, width, height }: Chart): [x: Axis, y: Axis] {
  let [left, right, least, greatest, leastPositive] = [Infinity, -Infinity, 0, 0, Infinity];
  for (const { from, to, values, errors } of all) {
    for (let i = 0; i < values.length; i++) {
      left = Math.min(left, from[i]);
      right = Math.max(right, to[i]);
      if (!Number.isFinite(values[i])) continue;
      least = Math.min(least, values[i] - finite(errors[i]));
      greatest = Math.max(greatest, values[i] + finite(errors[i]));
      if (values[i] > 0) leastPositive = Math.min(leastPositive, values[i]);
    }
  }
  const room = (greatest - least) / 20;
  const [across, up] = [Math.max(3, width / X_TICKS_APART - 1), Math.max(3, height / Y_TICKS_APART - 1.5)];
  return [
    x.log && left > 0 && left <= right
      ? logAxis(2 * left, right / 1.6, across)
      : left <= right
        ? linearAxis(left, right, across, x.whole, x.offset)
        : linearAxis(0, 1, across),
    y.log
      ? logAxis(leastPositive < Infinity ? leastPositive : greatest / 10 || 1, greatest || 1, up + 2)
      : linearAxis(least < 0 ? least - room : 0, greatest + room || (least < 0 ? 0 : 1), up, y.whole),
  ];
}

/** Values that fall in one column of the picture are drawn as one, so its size does not grow with their number. */
function seriesElements(series: Series, { style, y }: Chart, colour: string, place: Place): string {
  const { from, to, values, errors } = series;
  const columnOf = (i: number): number => Math.round(place.x((from[i] + to[i]) / 2));
  let [line, bars, dots, joined] = ["", "", "", false];
  for (let first = 0, end = 0; first < values.length; first = end) {
    let [least, greatest, low, high] = [Infinity, -Infinity, Infinity, -Infinity];
    for (const column = columnOf(first); end < values.length && columnOf(end) === column; end++) {
      const [value, error] = [values[end], finite(errors[end])];
      if (!Number.isFinite(value)) continue;
      [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
      [low, high] = [Math.min(low, value - error), Math.max(high, value + error)];
    }
    if (least <= greatest) {
      const [left, right] = [place.x(from[first]), place.x(to[end - 1])];
      const middle = round((left + right) / 2);
      // A point on the floor of a logarithmic axis would pass for a measurement, so only its error bar shows.
      const hasPlace = style === "steps" || !y.log || greatest > 0;
      if (hasPlace)
        line += `${joined ? "L" : "M"}${left} ${place.y(least)}${greatest > least ? `V${place.y(greatest)}` : ""}H${right}`;
      if (high > low) bars += `M${middle} ${place.y(low)}V${place.y(high)}`;
      if (style === "points" && hasPlace) dots += `M${middle} ${place.y(greatest)}h0`;
    }
    joined = style === "steps" && least <= greatest;
  }
  return [
    `<g fill="none" stroke="${colour}">`,
    `<path class="errors" d="${bars}" opacity="${style === "steps" ? 0.4 : 1}"/>`,
    `<path class="values" d="${line}" stroke-width="${style === "steps" ? 1.4 : 1}"/>`,
    dots && `<path d="${dots}" stroke-width="5" stroke-linecap="round"/>`,
    "</g>",
  ].join("");
}

function legend(series: readonly Series[]): string[] {
  if (series.length < 2) return [];
  const names = series.slice(0, MOST_IN_LEGEND).map(({ name }) => name);
  if (series.length > names.length) names[names.length - 1] = `and ${series.length - names.length + 1} more`;
  return names;
}

function labelText({ text, unit }: Label, { offset }: Axis): string {
  const shifted = offset === 0 ? text : `${text} ${offset > 0 ? "\u2212" : "+"} ${Math.abs(offset)}`;
  return unit ? `${shifted} (${unit.replace(/\*\*2(?!\.?\d)/g, "\u00b2")})` : shifted;
}

function textAt(x: number, y: number, anchor: string, text: string, attributes = ""): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}"${attributes}>${escaped(text)}</text>`;
}

/** Cuts out the middle, since the end of a name holds its filter. */
function shortened(text: string, pixels: number): string {
  const [letters, half] = [[...text], Math.floor(pixels / (LETTER + 0.5) / 2)];
  return letters.length > 2 * half ? [...letters.slice(0, half - 1), "\u2026", ...letters.slice(-half)].join("") : text;
}

function colourOf(series: number): string {
  return COLOURS[series % COLOURS.length];
}

function finite(error: number): number {
  return Number.isFinite(error) ? error : 0;
}

function round(coordinate: number): number {
  return Math.round(coordinate * 10) / 10;
}
