// Regions as they are drawn, in the coordinates in which they are written.

import type { Frame, Pair } from "../protocol.js";

export type Kind = "circle" | "annulus" | "box" | "ellipse";
/** What can be drawn. Rings are an annulus in several parts. */
export type Tool = Kind | "rings";

export interface Shape {
  readonly kind: Kind;
  readonly x: number;
  readonly y: number;
  /** Half the width and half the height. For a circle both are its radius. */
  readonly a: number;
  readonly b: number;
  /** The inner radius of an annulus. */
  readonly inner: number;
  /** The parts of an annulus, each a region of its own. */
  readonly rings: number;
  /** In degrees, counter-clockwise. */
  readonly angle: number;
  readonly background: boolean;
}

export type Grip = "size" | "inner" | "turn";

const DEGREE = Math.PI / 180;
const [USUAL_RINGS, MOST_RINGS] = [8, 200];

export const isRound = (kind: string): boolean => ["circle", "annulus", "rings"].includes(kind);

/** Only on square pixels do round and turned shapes mean the same for rows and for counts. */
export const hasSquarePixels = ({ step }: Frame): boolean => step[0] === step[1];

/** The numbers of a shape as the filter language takes them, by their labels. */
export function fieldsOf({ kind, x, y, a, b, inner, rings, angle }: Shape): Record<string, number> {
  if (kind === "circle") return { x, y, radius: a };
  if (kind === "annulus") return { x, y, inner, outer: a, rings };
  return kind === "box" ? { x, y, width: 2 * a, height: 2 * b, angle } : { x, y, a, b, angle };
}

/** Undefined if the value makes no shape. */
export function withField(shape: Shape, field: string, value: number): Shape | undefined {
  const changes: Record<string, Partial<Shape> | undefined> = {
    radius: { a: value, b: value },
    outer: { a: value, b: value },
    width: { a: value / 2 },
    height: { b: value / 2 },
  };
  const changed = { ...shape, ...(changes[field] ?? { [field]: value }) };
  const { inner, a, b, rings } = changed;
  const hasRings = Number.isInteger(rings) && rings >= 1 && rings <= MOST_RINGS;
  return inner >= 0 && a > inner && b > 0 && hasRings ? changed : undefined;
}

export function shapeText(shape: Shape): string {
  const { angle, rings, ...numbers } = fieldsOf(shape);
  const last = angle ? [angle] : rings > 1 ? [`n=${rings}`] : [];
  return `${shape.kind}(${[...Object.values(numbers), ...last].join(",")})`;
}

export function regionsText(shapes: readonly Shape[], onImage: boolean): string {
  const texts = shapes.map(shapeText);
  return (onImage && texts.length > 0 ? ["image", ...texts] : texts).join(";");
}

/** Source regions have their numbers, as in the counts. */
export function labelsOf(shapes: readonly Shape[]): string[] {
  let sources = 0;
  return shapes.map(({ background, rings }) => {
    if (background) return "bkg";
    sources += rings;
    return rings > 1 ? `${sources - rings + 1}–${sources}` : String(sources);
  });
}

/** A coordinate to a tenth of a pixel or so. */
export function rounded(value: number, step: number): number {
  const exponent = Math.floor(Math.log10(step) - 1);
  return Number(`${BigInt(Math.round(value / 10 ** exponent))}e${exponent}`);
}

export function moved(shape: Shape, [dx, dy]: Pair, { step }: Frame): Shape {
  return { ...shape, x: rounded(shape.x + dx, step[0]), y: rounded(shape.y + dy, step[1]) };
}

/** The shape of a drag from its centre. */
export function drawn(tool: Tool, centre: Pair, to: Pair, frame: Frame): Shape {
  const [kind, rings] = tool === "rings" ? ["annulus" as const, USUAL_RINGS] : [tool, 1];
  const seed = moved({ kind, x: 0, y: 0, a: 0, b: 0, inner: 0, rings, angle: 0, background: false }, centre, frame);
  const shape = gripped(seed, "size", to, frame);
  return tool === "annulus" ? { ...shape, inner: rounded(shape.a / 2, frame.step[0]) } : shape;
}

/** The shape with one of its grips at a point. */
export function gripped(shape: Shape, grip: Grip, [x, y]: Pair, { step }: Frame): Shape {
  const [dx, dy] = [x - shape.x, y - shape.y];
  if (grip === "turn") return { ...shape, angle: (Math.round(Math.atan2(dy, dx) / DEGREE) + 270) % 360 };
  const radius = Math.hypot(dx, dy);
  if (grip === "inner")
    return { ...shape, inner: rounded(Math.max(0, Math.min(radius, shape.a - step[0] / 2)), step[0]) };
  if (isRound(shape.kind)) {
    const a = rounded(Math.max(radius, shape.inner + step[0] / 2), step[0]);
    return { ...shape, a, b: a };
  }
  const [cos, sin] = [Math.cos(shape.angle * DEGREE), Math.sin(shape.angle * DEGREE)];
  const [a, b] = [dx * cos + dy * sin, dy * cos - dx * sin].map((side, i) =>
    rounded(Math.max(Math.abs(side), step[i] / 2), step[i]),
  );
  return { ...shape, a, b };
}
