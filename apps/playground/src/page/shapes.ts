// Regions as they are drawn, in the coordinates in which they are written.

import type { Frame, Pair } from "../protocol.js";

export type Kind = "circle" | "annulus" | "box" | "ellipse";

export interface Shape {
  readonly kind: Kind;
  readonly x: number;
  readonly y: number;
  /** Half the width and half the height. For a circle both are its radius. */
  readonly a: number;
  readonly b: number;
  /** The inner radius of an annulus. */
  readonly inner: number;
  /** In degrees, counter-clockwise. */
  readonly angle: number;
  readonly background: boolean;
}

export type Grip = "size" | "inner" | "turn";

const DEGREE = Math.PI / 180;

export const isRound = (kind: Kind): boolean => kind === "circle" || kind === "annulus";

/** Only on square pixels do round and turned shapes mean the same for rows and for counts. */
export const hasSquarePixels = ({ step }: Frame): boolean => step[0] === step[1];

/** The numbers of a shape as the filter language takes them, by their labels. */
export function fieldsOf({ kind, x, y, a, b, inner, angle }: Shape): Record<string, number> {
  if (kind === "circle") return { x, y, radius: a };
  if (kind === "annulus") return { x, y, inner, outer: a };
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
  return changed.inner >= 0 && changed.a > changed.inner && changed.b > 0 ? changed : undefined;
}

export function shapeText(shape: Shape): string {
  const { angle, ...numbers } = fieldsOf(shape);
  return `${shape.kind}(${[...Object.values(numbers), ...(angle ? [angle] : [])].join(",")})`;
}

/** The source or the background regions as a list. */
export function regionsText(shapes: readonly Shape[], background: boolean, onImage: boolean): string {
  const texts = shapes.filter((shape) => shape.background === background).map(shapeText);
  return (onImage && texts.length > 0 ? ["image", ...texts] : texts).join(";");
}

/** Source regions have their numbers, as in the counts. */
export function labelsOf(shapes: readonly Shape[]): string[] {
  let sources = 0;
  return shapes.map(({ background }) => (background ? "bkg" : String(++sources)));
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
export function drawn(kind: Kind, centre: Pair, to: Pair, frame: Frame): Shape {
  const seed = moved({ kind, x: 0, y: 0, a: 0, b: 0, inner: 0, angle: 0, background: false }, centre, frame);
  const shape = gripped(seed, "size", to, frame);
  return kind === "annulus" ? { ...shape, inner: rounded(shape.a / 2, frame.step[0]) } : shape;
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
