// Filters to try. Their numbers come from the first rows, so each keeps some rows and drops others.

import type { Handle } from "funtools-ts";
import type { ArgumentOf, Dialect, Frame } from "../protocol.js";
import { roundStep } from "../steps.js";
import type { Session } from "./session.js";

const [MOST_ROWS, MOST_COLUMNS] = [5000, 40];
const LIKELY_COLUMNS = [/^pi$/i, /^energy$/i, /^pha$/i, /^(rate|counts|flux)$/i, /mag$/i, /flux|mag/i];

interface Language {
  range(name: string, low: number, high: number): string;
  rows(last: number): string;
  hole(columns: string, circle: string): string;
}

const LANGUAGES: Record<Dialect | "funtools", Language> = {
  funtools: {
    range: (name, low, high) => `${name.toLowerCase()}=${low}:${high}`,
    rows: (last) => `row#=1:${last}`,
    hole: (_, circle) => `field()&&!circle(${circle})`,
  },
  cfitsio: {
    range: (name, low, high) => `${name}>=${low} && ${name}<=${high}`,
    rows: (last) => `#row<=${last}`,
    hole: (columns, circle) => `!circle(${circle},${columns})`,
  },
  ciao: {
    range: (name, low, high) => `${name.toLowerCase()}=${low}:${high}`,
    rows: (last) => `#row=1:${last}`,
    hole: (columns, circle) => `exclude (${columns.toLowerCase()})=circle(${circle})`,
  },
  sas: {
    range: (name, low, high) => `${name} in [${low}:${high}]`,
    rows: (last) => `#ROW<=${last}`,
    hole: (columns, circle) => `!((${columns}) in circle(${circle}))`,
  },
};

const isPlain = (name: string): boolean => /^[a-z_]\w*$/i.test(name);
const toStep = (value: number, step: number): number => Number((Math.round(value / step) * step).toPrecision(15));

export async function examplesOf(
  session: Session,
  { query, frame }: ArgumentOf<"examples">,
  signal: AbortSignal,
): Promise<string[]> {
  const { extension, dialect } = query;
  if (extension.kind === "image") return frame && !dialect ? imageExamples(frame) : [];
  const language = LANGUAGES[dialect ?? "funtools"];
  const [numbers, axes] = [extension.numbers.filter(isPlain), frame?.columns.filter(isPlain) ?? []];
  const time = numbers.filter((name) => /^time$/i.test(name));
  const likely = LIKELY_COLUMNS.flatMap((pattern) => numbers.filter((name) => pattern.test(name)));
  const others = numbers.filter((name) => !axes.includes(name));
  const candidates = [...new Set([...likely, ...others, ...axes])].filter((name) => !time.includes(name));
  const names = [...new Set([...time, ...axes, ...candidates.slice(0, MOST_COLUMNS)])];

  return session.use({ extension }, async (table) => {
    const rows = await firstRows(table, names, signal);
    const rangeOf = (name: string): string[] => {
      const range = middleOf(rows.map((row) => row[name]));
      return range ? [language.range(name, ...range)] : [];
    };
    const examples = candidates.flatMap(rangeOf).slice(0, 1);
    for (const name of time) {
      // The first rows have only the first times.
      const column = table.columns.find((own) => own.name === name);
      const [start, stop] = column ? await session.range(extension, column, signal) : [0, 0];
      const step = roundStep((stop - start) / 50);
      if (stop > start)
        examples.push(language.range(name, toStep(start - step / 2, step), toStep((start + stop) / 2, step)));
    }
    const circle =
      frame &&
      axes.length === 2 &&
      holeIn(
        frame,
        rows.map((row) => axes.map((name) => row[name])),
      );
    if (circle) examples.push(language.hole(axes.join(), circle));
    if (rows.length > 1) examples.push(language.rows(Math.ceil((extension.size ?? rows.length) / 2)));
    return examples;
  });
}

async function firstRows(table: Handle, names: string[], signal: AbortSignal): Promise<Record<string, number>[]> {
  const rows: Record<string, number>[] = [];
  if (names.length === 0) return rows;
  for await (const row of table.rows(Object.fromEntries(names.map((name) => [name, "f64" as const])), { signal }))
    if (rows.push({ ...row }) === MOST_ROWS) break;
  return rows;
}

/** Round limits of about the middle half. Undefined if they would keep all or none. */
function middleOf(all: readonly number[]): [number, number] | undefined {
  const values = all.filter(Number.isFinite).sort((a, b) => a - b);
  const [low, high] = [0.25, 0.75].map((part) => values[Math.floor(part * (values.length - 1))]);
  if (!(high > low && Math.max(-low, high) < 1e15)) return undefined;
  const step = Math.max(roundStep((high - low) / 20), values.every(Number.isInteger) ? 1 : 0);
  const [from, to] = [toStep(low, step), toStep(high, step)];
  const selects = values.some((value) => value >= from && value < to);
  return selects && values.some((value) => value < from || value > to) ? [from, to] : undefined;
}

/** A circle about the row that is nearest to the middle of all. */
function holeIn({ step, filled: [low, high] }: Frame, all: readonly number[][]): string | undefined {
  const points = all.filter((point) => point.every(Number.isFinite));
  if (step[0] !== step[1] || points.length === 0) return undefined;
  const median = [0, 1].map((axis) => points.map((point) => point[axis]).sort((a, b) => a - b)[points.length >> 1]);
  const gap = (a: readonly number[], b: readonly number[]): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const centre = points.reduce((best, point) => (gap(point, median) < gap(best, median) ? point : best));
  const farthest = points.reduce((most, point) => Math.max(most, gap(point, centre)), 0);
  const radius = Math.min(farthest / 2, (step[0] * Math.max(high[0] - low[0], high[1] - low[1])) / 10);
  return radius > 0 ? [...centre, radius].map((value) => toStep(value, roundStep(radius / 20))).join() : undefined;
}

function imageExamples({ size: [width, height] }: Frame): string[] {
  const [x, y] = [width, height].map((side) => Math.ceil(side / 2));
  if (width * height === 1) return [];
  const box = `image;box(${x},${y},${x},${y})`;
  return [box, `image;field()&&!circle(${x},${y},${Math.ceil(Math.min(width, height) / 8)})`];
}
