import { type Axis, linearAxis, logAxis } from "./axis.js";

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
}

export interface Chart {
  readonly title: string;
  readonly x: Label & { readonly whole?: boolean };
  readonly y: Label & { readonly log: boolean };
  /** An outline of adjoining bins, or a cross for each value. */
  readonly style: "steps" | "points";
  readonly series: readonly Series[];
}

const [WIDTH, HEIGHT] = [800, 500];
const FRAME = { left: 84, right: 772, top: 44, bottom: 440 };
const COLOURS = ["#0b5fa5", "#c8501e", "#1a8a5a", "#8a4aa8", "#a87b00", "#3a9ac0", "#c0407a", "#555555"];
const MOST_IN_LEGEND = 12;
const MOST_LETTERS = 90;

export function drawChart(chart: Chart): string {
  const [x, y] = axesOf(chart);
  const place: Place = {
    x: (value) => round(FRAME.left + x.fraction(value) * (FRAME.right - FRAME.left)),
    y: (value) => round(FRAME.bottom - y.fraction(value) * (FRAME.bottom - FRAME.top)),
  };
  const [middleX, middleY] = [(FRAME.left + FRAME.right) / 2, (FRAME.top + FRAME.bottom) / 2];
  const grid = [
    ...x.ticks.map(({ value }) => `M${place.x(value)} ${FRAME.top}V${FRAME.bottom}`),
    ...y.ticks.map(({ value }) => `M${FRAME.left} ${place.y(value)}H${FRAME.right}`),
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" font-family="sans-serif" font-size="13" fill="#222">`,
    `<title>${escaped(chart.title)}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<path d="${grid.join("")}" stroke="#e6e6e6"/>`,
    ...chart.series.map((series, i) => seriesElements(series, chart.style, colourOf(i), place)),
    `<path d="M${FRAME.left} ${FRAME.top}H${FRAME.right}V${FRAME.bottom}H${FRAME.left}Z" fill="none" stroke="#444"/>`,
    ...x.ticks.map(({ value, text }) => textAt(place.x(value), FRAME.bottom + 19, "middle", text)),
    ...y.ticks.map(({ value, text }) => textAt(FRAME.left - 7, round(place.y(value) + 4), "end", text)),
    textAt(middleX, 27, "middle", chart.title, ' font-size="15"'),
    textAt(middleX, HEIGHT - 16, "middle", labelText(chart.x, x)),
    textAt(-middleY, 20, "middle", labelText(chart.y, y), ' transform="rotate(-90)"'),
    ...legend(chart.series),
    "</svg>\n",
  ].join("\n");
}

interface Place {
  x(value: number): number;
  y(value: number): number;
}

function axesOf({ series: all, x, y }: Chart): [x: Axis, y: Axis] {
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
  return [
    left <= right ? linearAxis(left, right, x.whole) : linearAxis(0, 1),
    y.log && leastPositive < Infinity
      ? logAxis(leastPositive * 0.99, greatest)
      : linearAxis(least < 0 ? least - room : 0, greatest + room || 1),
  ];
}

/** Values that fall in one column of the picture are drawn as one, so its size does not grow with their number. */
function seriesElements(series: Series, style: Chart["style"], colour: string, place: Place): string {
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
      line += `${joined ? "L" : "M"}${left} ${place.y(least)}${greatest > least ? `V${place.y(greatest)}` : ""}H${right}`;
      if (high > low) bars += `M${middle} ${place.y(low)}V${place.y(high)}`;
      if (style === "points") dots += `M${middle} ${place.y(greatest)}h0`;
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
  return names.map((name, i) =>
    textAt(FRAME.right - 12, FRAME.top + 22 + 18 * i, "end", name, ` fill="${colourOf(i)}"`),
  );
}

function labelText({ text, unit }: Label, { offset }: Axis): string {
  const shifted = offset === 0 ? text : `${text} ${offset > 0 ? "\u2212" : "+"} ${Math.abs(offset)}`;
  return unit ? `${shifted} (${unit.replaceAll("**2", "\u00b2")})` : shifted;
}

function textAt(x: number, y: number, anchor: string, text: string, attributes = ""): string {
  const letters = [...text];
  const shown = letters.length > MOST_LETTERS ? `${letters.slice(0, MOST_LETTERS - 1).join("")}\u2026` : text;
  return `<text x="${x}" y="${y}" text-anchor="${anchor}"${attributes}>${escaped(shown)}</text>`;
}

/** Also replaces the characters that XML cannot hold in any form. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`);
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
