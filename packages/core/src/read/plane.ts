// The native coordinates of an extension, and how a section moves them.

import { FunError } from "../errors.js";
import { type Card, makeCard, parseNumber, withValue } from "../model/card.js";
import { type Column, indexOfColumn, isIntegerValued, parseRange, requireColumn } from "../model/column.js";
import type { BinAxis, Plane } from "../model/grid.js";
import { Header } from "../model/header.js";
import { isCoordinateKey, positionHeader } from "../model/position-keywords.js";

interface PlaneRequest {
  /** `(x:min:max:binSize,y)`, or one column alone. */
  readonly bincols?: string | undefined;
  /** The same from the environment, which counts only if the table has those columns. */
  readonly fallback?: string | undefined;
}

/** The position columns of a table: those asked for, else CPREF1 and CPREF2, X and Y, or names with an X and a Y. */
export function tablePlane(header: Header, columns: readonly Column[], { bincols, fallback }: PlaneRequest): Plane {
  const present = (names: readonly (string | undefined)[]): boolean =>
    names.every((name) => name !== undefined && indexOfColumn(columns, name) >= 0);
  const preferred = fallback === undefined ? undefined : splitAxes(fallback);
  const given =
    bincols !== undefined ? splitAxes(bincols) : preferred && present(preferred.map(([name]) => name)) ? preferred : [];
  const axes = given.length > 0 ? given : [[""], [""]];
  const containing = (letter: string): string | undefined =>
    columns.find(({ name, type }) => type !== "string" && name.toUpperCase().includes(letter))?.name;
  const defaults = [
    [header.string("CPREF1"), header.string("CPREF2")],
    [header.string("PREFX"), header.string("PREFY")],
    ["X", "Y"],
    [containing("X"), containing("Y")],
  ].find(present);

  return planeOf(
    header,
    columns,
    axes.map(([name, ...limits], i) => {
      const chosen = name || defaults?.[i];
      if (chosen !== undefined) return binAxis(columns, chosen, limits);
      const names = columns.map((column) => column.name).join(", ");
      throw new FunError("NO_COLUMN", `no X and Y columns for positions: name two with bincols=(a,b) from ${names}`);
    }),
  );
}

export function planeOf(header: Header, columns: readonly Column[], axes: readonly BinAxis[]): Plane {
  let positions: Header | undefined;
  return {
    axes,
    get header() {
      return (positions ??= positionHeader(
        header,
        axes.map((axis) => columns[axis.column]),
      ));
    },
  };
}

export function splitAxes(bincols: string, most = 2): string[][] {
  const axes = bincols
    .trim()
    .replace(/^[([](.*)[)\]]$/s, "$1")
    .split(",");
  if (axes.length > most)
    throw new FunError("SYNTAX", `bincols=${bincols} must name ${most > 2 ? "at most four" : "one or two"} columns`);
  return axes.map((axis) => axis.split(":").map((part) => part.trim()));
}

export function binAxis(columns: readonly Column[], name: string, limits: readonly string[] = []): BinAxis {
  const index = requireColumn(columns, name);
  const column = columns[index];
  if (column.type === "string" || column.variable) {
    throw new FunError("BAD_ARGUMENT", `column ${column.name} holds no single number, so it cannot give positions`);
  }
  const integer = isIntegerValued(column);
  // A trailing colon is allowed, and so is a type letter after the name, as in EVENTS().
  const parts = limits.filter((part, i) => part !== "" && !(i === 0 && /^[A-Za-z]$/.test(part)));
  const given = parseRange(parts, `bincols=${[name, ...limits].join(":")}`);
  const range = parts.length === 1 && !integer ? { min: 0.5, max: Number(given.max) + 0.5 } : given;
  const max = range.max ?? column.max;
  const min = range.min ?? column.min ?? (max === undefined ? undefined : integer ? 1 : 0.5);
  const binSize = given.binSize ?? (column.binSize || 1);
  if (!(binSize > 0)) throw new FunError("BAD_ARGUMENT", `the bin size of column ${column.name} must be above 0`);
  return { column: index, integer, min, max, binSize };
}

/** new pixel = scale * old pixel + offset, where a pixel is `step` = 1 / scale old ones wide. */
export interface AxisMap {
  readonly step: number;
  /** The old coordinate of the new pixel 1's lower edge. */
  readonly edge: number;
}

const IDENTITY: AxisMap = { step: 1, edge: 0.5 };
const DISTORTION_KEY = /^(C[PQ](DIS|ERR)|D[PQ])\d[A-Z]?$/;

function mapCoordinate({ step, edge }: AxisMap, old: number): number {
  return (old - edge) / step + 0.5;
}

/**
 * The header after a change of pixels, with every WCS in it still right. `dropped` names the distortions that are tied
 * to the old pixels, and go with their WCS. Look-up tables stay, as `distortionTables` moves them.
 * `size` is the new image's width and height.
 */
export function transformPixels(
  header: Header,
  maps: readonly AxisMap[],
  size: readonly number[],
): { header: Header; dropped: string[] } {
  const axis = (number: string | number): AxisMap => maps[Number(number) - 1] ?? IDENTITY;
  const moves = ({ step, edge }: AxisMap): boolean => step !== 1 || edge !== 0.5;
  const complete = withDefaults(header, maps.slice(0, 2).map(moves), maps);
  if (!maps.some(moves)) return { header: complete, dropped: [] };

  const isFixed = ({ key, literal }: Card): boolean => /^C[PQ]DIS\d/.test(key) && !/^CP.*lookup/i.test(key + literal);
  const dropped = maps.slice(0, 2).some(moves) ? complete.cards.filter(isFixed).map(({ key }) => key) : [];
  const isLost = (key: string): boolean => DISTORTION_KEY.test(key) || (isCoordinateKey(key) && !key.startsWith("LT"));
  const cards = complete.cards.flatMap((card) => {
    if (dropped.length > 0 && isLost(card.key)) return [];
    if (card.key === "DATASEC") return clipSection(card, axis, size);
    const old = card.type === "commentary" ? undefined : parseNumber(card.literal);
    const value = old === undefined ? old : transformValue(card.key, old, axis);
    return value === undefined || value === old ? card : makeCard(card.key, value, card.comment, { real: true });
  });
  return { header: new Header(cards), dropped };
}

function transformValue(key: string, value: number, axis: (number: string | number) => AxisMap): number | undefined {
  let match: RegExpExecArray | null;
  if ((match = /^(?:CRPIX|LTV)(\d)[A-Z]?$/.exec(key))) return mapCoordinate(axis(match[1]), value);
  if ((match = /^CDELT(\d)[A-Z]?$/.exec(key))) return value * axis(match[1]).step;
  if ((match = /^CD(?:0?\d_0?|00\d00)(\d)[A-Z]?$/.exec(key))) return value * axis(match[1]).step;
  if ((match = /^PC0{0,2}(\d)(?:_0?|00)(\d)[A-Z]?$/.exec(key)))
    return value * (axis(match[2]).step / axis(match[1]).step);
  if (/^(CP|D2IM)ERR\d?[A-Z]?$/.test(key)) return value / axis(1).step;
  if ((match = /^LTM(\d)_\d$/.exec(key))) return value / axis(match[1]).step;
  if ((match = /^([AB])P?_(?:(\d+)_(\d+)|DMAX)$/.exec(key))) {
    const powers = match[2] ? axis(1).step ** Number(match[2]) * axis(2).step ** Number(match[3]) : 1;
    return (value * powers) / axis(match[1] === "A" ? 1 : 2).step;
  }
  // The plate position of a Digitized Sky Survey pixel is (pixel + CNPIX - 0.5) * PIXELSZ.
  if ((match = /^CNPIX([12])$/.exec(key))) return (value - 0.5 + axis(match[1]).edge) / axis(match[1]).step;
  if ((match = /^([XY])PIXELSZ$/.exec(key))) return value * axis(match[1] === "X" ? 1 : 2).step;
  return undefined;
}

/** Writes out the defaults that stop being right once pixels change, and the LTM and LTV that C always writes. */
function withDefaults(original: Header, moved: readonly boolean[], maps: readonly AxisMap[]): Header {
  const header = original.clone();
  const add = (key: string, value: number, comment: string): void => {
    if (!header.has(key)) header.set(key, value, comment, { real: true });
  };
  for (const { key } of original.cards) {
    const match = /^(?:CTYPE|CRVAL)([12])([A-Z]?)$/.exec(key);
    if (!match || !moved[Number(match[1]) - 1]) continue;
    const [, i, alternate] = match;
    add(`CRPIX${i}${alternate}`, 0, "reference pixel");
    const hasMatrix = ["1_1", "1_2", "2_1", "2_2", "001001"].some((pair) => header.has(`CD${pair}${alternate}`));
    if (!hasMatrix && maps[Number(i) - 1].step !== 1) add(`CDELT${i}${alternate}`, 1, "coordinate step");
  }
  const axes = moved.length === 2 ? [1, 2] : moved[0] ? [1] : [];
  for (const i of axes) add(`LTV${i}`, 0, "image = LTM * physical + LTV");
  for (const i of axes) for (const j of axes) add(`LTM${i}_${j}`, i === j ? 1 : 0, "");
  return header;
}

function clipSection(card: Card, axis: (number: number) => AxisMap, size: readonly number[]): Card[] {
  const limits = /^\[(\d+):(\d+),(\d+):(\d+)\]$/.exec(card.literal.replaceAll(" ", ""))?.slice(1).map(Number);
  if (!limits) return [card];
  const ranges = [0, 1].map((i) => {
    const [from, to] = limits.slice(2 * i, 2 * i + 2).map((old) => Math.floor(mapCoordinate(axis(i + 1), old) + 0.5));
    return [Math.max(1, from), Math.min(size[i], to)];
  });
  if (ranges.some(([from, to]) => from > to)) return [];
  return [withValue(card, `[${ranges.map((range) => range.join(":")).join(",")}]`)];
}
