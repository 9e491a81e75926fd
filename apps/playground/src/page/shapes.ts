// Regions as they are drawn, in the coordinates in which they are written.

import type { Frame, Pair, ReadRegion } from "../protocol.js";

/** What can be drawn. Rings are an annulus in several parts. A region file may bring other shapes. */
export type Tool = "circle" | "annulus" | "box" | "ellipse" | "rings";

type Fields = Readonly<Record<string, number>>;

export interface Shape {
  /** Its name in the region language. */
  readonly kind: string;
  /** Its numbers in that language's order, by their labels. */
  readonly fields: Fields;
  readonly background: boolean;
  /** With `background`, it is cut from that alone. */
  readonly excluded: boolean;
  /** The members of a composite share this, and are one region. */
  readonly group?: number | undefined;
  /** A circle on the sky that is none in pixels. It cannot be changed. */
  readonly sky?: { readonly system: string; readonly outlines: readonly (readonly Pair[])[] } | undefined;
}

/** A number is that of a vertex. */
export type Grip = "centre" | "size" | "inner" | "turn" | number;

export const DEGREE = Math.PI / 180;
const [USUAL_RINGS, MOST_RINGS] = [8, 200];
/** By axis, the labels of positions and of sizes. */
const POSITIONS = [/^x\d*$/, /^y\d*$/];
const SIZES = [/^(radius|inner|outer|width|a)\d*$/, /^(height|b)\d*$/];

export const isRound = (kind: string): boolean => ["circle", "annulus", "rings", "panda"].includes(kind);
export const isBox = (kind: string): boolean => kind === "box" || kind === "bpanda";
export const isPath = (kind: string): boolean => kind === "polygon" || kind === "line";

/** Only on square pixels do round and turned shapes mean the same for rows and for counts. */
export const hasSquarePixels = ({ step }: Frame): boolean => step[0] === step[1];

/** The labels of a shape that has this many values. */
function labelsFor(kind: string, count: number): string[] {
  const numbered = (names: string[], times: number): string[] =>
    Array.from({ length: times }, (_, i) => names.map((name) => `${name}${i + 1}`)).flat();
  const sides = isBox(kind) ? ["width", "height"] : ["a", "b"];
  const sectors = ["x", "y", "from", "to", "sectors"];
  if (isPath(kind)) return numbered(["x", "y"], count / 2);
  if (kind === "point") return ["x", "y"];
  if (kind === "pie") return ["x", "y", ...numbered(["ray"], count - 2)];
  if (kind === "circle") return ["x", "y", "radius"];
  if (kind === "annulus") return ["x", "y", "inner", ...numbered(["radius"], count - 4), "outer"];
  if (kind === "panda") return [...sectors, "inner", "outer", "rings"];
  if (kind.endsWith("panda")) return [...sectors, ...numbered(sides, 1), ...sides, "rings", "angle"];
  return ["x", "y", ...numbered(sides, (count - 5) / 2), ...sides, "angle"];
}

function shapeOf(kind: string, values: readonly number[]): Shape {
  const labels = labelsFor(kind, values.length);
  const shape = { kind, background: false, excluded: false };
  const [x, y, ...radii] = values;
  const [inner, outer, rings] = [radii[0], radii[radii.length - 1], radii.length - 1];
  const isEven = (radius: number, i: number): boolean =>
    Math.abs(radius - divided(inner, outer, rings)[i]) < 1e-7 * outer;
  if (kind === "annulus" && rings <= MOST_RINGS && radii.every(isEven))
    return { ...shape, fields: { x, y, inner, outer, rings } };
  return { ...shape, fields: Object.fromEntries(labels.map((label, i) => [label, values[i]])) };
}

/** The regions of a file, to stand after the shapes that there are. */
export function shapesRead(regions: readonly ReadRegion[], before: readonly Shape[]): Shape[] {
  const lastGroup = before.reduce((most, { group = 0 }) => Math.max(most, group), 0);
  return regions.map(({ name, values, system, number, background, excluded, outlines }) => ({
    ...shapeOf(name, values),
    ...{ background, excluded, group: excluded ? undefined : lastGroup + 2 * number - Number(background) },
    sky: outlines && { system, outlines },
  }));
}

function divided(from: number, to: number, parts: number): number[] {
  return Array.from({ length: parts + 1 }, (_, i) => from + (i * (to - from)) / parts);
}

function valuesOf({ fields }: Shape, label: RegExp): number[] {
  return Object.entries(fields).flatMap(([name, value]) => (label.test(name) ? value : []));
}

function pairsOf(across: readonly number[], up: readonly number[]): Pair[] {
  return across.map((value, i) => [value, up.at(i) ?? value]);
}

/** Its centre, or its vertices. */
export function pointsOf(shape: Shape): Pair[] {
  return pairsOf(valuesOf(shape, POSITIONS[0]), valuesOf(shape, POSITIONS[1]));
}

/** Half the width and the height of each outline, from the innermost. */
export function outlinesOf(shape: Shape): Pair[] {
  const { rings = 0 } = shape.fields;
  const [across, up] = SIZES.map((label) => {
    const sizes = valuesOf(shape, label).map((size) => (isBox(shape.kind) ? size / 2 : size));
    return rings && sizes.length > 0 ? divided(sizes[0], sizes[1], rings) : sizes;
  });
  return pairsOf(across, up);
}

/** The limits of its sectors, in degrees from its own axis. */
export function raysOf(shape: Shape): number[] {
  const { from, to, sectors } = shape.fields;
  return sectors ? divided(from, from + ((((to - from) % 360) + 360) % 360 || 360), sectors) : valuesOf(shape, /^ray/);
}

/** The regions that it makes. */
export function cellsOf(shape: Shape): number {
  return Math.max(1, outlinesOf(shape).length - 1) * Math.max(1, raysOf(shape).length - 1);
}

export const isProfile = (shape: Shape): boolean => shape.kind === "annulus" && cellsOf(shape) > 1;

/** Undefined if the value makes no shape. */
export function withField(shape: Shape, field: string, value: number): Shape | undefined {
  const changed = { ...shape, fields: { ...shape.fields, [field]: value } };
  if (field === "rings" || field === "sectors")
    return Number.isInteger(value) && value >= 1 && value <= MOST_RINGS ? changed : undefined;
  const sizes = SIZES.flatMap((label) => (label.test(field) ? valuesOf(changed, label) : []));
  const rises = sizes.every((size, i) =>
    i === 0 ? size > 0 || (size === 0 && sizes.length > 1) : size > sizes[i - 1],
  );
  return rises ? changed : undefined;
}

export function shapeText({ kind, fields }: Shape, text: (value: number) => string = String): string {
  const words = Object.entries(fields).flatMap(([label, value]) => {
    if (label === "rings" && kind === "annulus") return value > 1 ? `n=${value}` : [];
    return label === "angle" && value === 0 ? [] : text(value);
  });
  return `${kind}(${words.join(",")})`;
}

/** Forms that may make several regions take numbers of their own, also in a composite. */
function areJoined(one: Shape | undefined, other: Shape): boolean {
  const isPlain = (shape: Shape): boolean =>
    !shape.excluded &&
    !shape.sky &&
    cellsOf(shape) === 1 &&
    !("sectors" in shape.fields || /\d/.test(sizeLabels(shape)));
  return (
    one?.group !== undefined &&
    one.group === other.group &&
    one.background === other.background &&
    [one, other].every(isPlain)
  );
}

function sizeLabels({ fields }: Shape): string {
  return Object.keys(fields)
    .filter((label) => SIZES[0].test(label))
    .join();
}

/** As a filter. With `tags` it has a line for each region, which says if that is a background. */
export function regionsText(shapes: readonly Shape[], onImage: boolean, tags = false): string {
  const [usual, end] = [onImage ? "image" : "physical", tags ? "\n" : ";"];
  let system = "physical";
  const parts = shapes.map((shape, i) => {
    const own = shape.sky?.system ?? usual;
    const start = areJoined(shapes[i - 1], shape) ? "||" : (i > 0 ? end : "") + (own === system ? "" : `${own};`);
    const goesOn = i + 1 < shapes.length && areJoined(shape, shapes[i + 1]);
    system = own;
    return (
      start +
      (shape.excluded ? "-" : "") +
      shapeText(shape) +
      (tags && shape.background && !goesOn ? " # background" : "")
    );
  });
  return parts.join("");
}

/** Source regions have their numbers, as in the counts. */
export function labelsOf(shapes: readonly Shape[]): string[] {
  let [sources, before]: [number, Shape | undefined] = [0, undefined];
  return shapes.map((shape) => {
    if (shape.excluded) return shape.background ? "cut from bkg" : "cut";
    if (shape.background) return "bkg";
    const cells = areJoined(before, shape) ? 0 : cellsOf(shape);
    [sources, before] = [sources + cells, shape];
    return cells > 1 ? `${sources - cells + 1}–${sources}` : String(sources);
  });
}

/** For each source region, whether it is a ring of a profile. */
export function ringFlags(sources: readonly Shape[]): boolean[] {
  return sources.flatMap((shape, i) =>
    areJoined(sources[i - 1], shape) ? [] : new Array<boolean>(cellsOf(shape)).fill(isProfile(shape)),
  );
}

/** A coordinate to a tenth of a pixel or so. */
export function rounded(value: number, step: number): number {
  const exponent = Math.floor(Math.log10(step) - 1);
  return Number(`${BigInt(Math.round(value / 10 ** exponent))}e${exponent}`);
}

/** Changes the fields that have one of two labels, which are those of the two axes. */
function mapped(shape: Shape, labels: readonly RegExp[], change: (value: number, axis: number) => number): Shape {
  const entries = Object.entries(shape.fields).map(([name, value]) => {
    const axis = labels.findIndex((label) => label.test(name));
    return [name, axis < 0 ? value : change(value, axis)] as const;
  });
  return shape.sky ? shape : { ...shape, fields: Object.fromEntries(entries) };
}

export function moved(shape: Shape, by: Pair, { step }: Frame): Shape {
  // The vertices of a polygon move alike.
  const shift = isPath(shape.kind) ? by.map((value, axis) => rounded(value, step[axis])) : by;
  const fineness = isPath(shape.kind) ? 1e-5 : 1;
  return mapped(shape, POSITIONS, (value, axis) => rounded(value + shift[axis], fineness * step[axis]));
}

/** With all its sizes multiplied. Rings must stay apart, so they keep more digits. */
export function scaled(shape: Shape, by: Pair, { step }: Frame): Shape {
  const fineness = outlinesOf(shape).length > 1 ? 0.01 : 1;
  const changed = mapped(shape, SIZES, (size, axis) => rounded(size * by[axis], fineness * step[axis]));
  const [a, b] = outlinesOf(changed).at(-1) ?? [0, 0];
  return (a >= step[0] / 4 || by[0] >= 1) && (b >= step[1] / 4 || by[1] >= 1) ? changed : shape;
}

/** The shape of a drag from its centre. */
export function drawn(tool: Tool, centre: Pair, to: Pair, frame: Frame): Shape {
  const [x, y] = centre.map((value, axis) => rounded(value, frame.step[axis]));
  const size = (length: number, axis = 0): number => rounded(Math.max(length, frame.step[axis] / 2), frame.step[axis]);
  const radius = size(Math.hypot(to[0] - x, to[1] - y));
  const [a, b] = [x, y].map((value, axis) => size(Math.abs(to[axis] - value), axis) * (tool === "box" ? 2 : 1));
  if (tool === "circle") return shapeOf(tool, [x, y, radius]);
  if (tool === "annulus") return shapeOf(tool, [x, y, rounded(radius / 2, frame.step[0]), radius]);
  return tool === "rings"
    ? shapeOf("annulus", [x, y, ...divided(0, radius, USUAL_RINGS).with(-1, radius)])
    : shapeOf(tool, [x, y, a, b, 0]);
}

/** The shape with one of its grips at a point. */
export function gripped(shape: Shape, grip: Grip, to: Pair, frame: Frame): Shape {
  const { step } = frame;
  const set = (fields: Fields): Shape => ({ ...shape, fields: { ...shape.fields, ...fields } });
  if (typeof grip === "number")
    return set({ [`x${grip}`]: rounded(to[0], step[0]), [`y${grip}`]: rounded(to[1], step[1]) });
  const { x, y, inner, outer, angle = 0 } = shape.fields;
  const [dx, dy] = [to[0] - x, to[1] - y];
  if (grip === "turn") return set({ angle: (Math.round(Math.atan2(dy, dx) / DEGREE) + 270) % 360 });
  const radius = Math.hypot(dx, dy);
  if (grip === "inner") return set({ inner: rounded(Math.max(0, Math.min(radius, outer - step[0] / 2)), step[0]) });
  if (isRound(shape.kind) && "rings" in shape.fields)
    return set({ outer: rounded(Math.max(radius, inner + step[0] / 2), step[0]) });
  const [cos, sin] = [Math.cos(angle * DEGREE), Math.sin(angle * DEGREE)];
  const sides = isRound(shape.kind) ? [radius, radius] : [dx * cos + dy * sin, dy * cos - dx * sin];
  const last = outlinesOf(shape).at(-1) ?? step;
  const [a, b] = sides.map((side, axis) => Math.max(Math.abs(side), step[axis] / 2) / last[axis] || 1);
  return Number.isFinite(a + b) ? scaled(shape, [a, b], frame) : shape;
}
