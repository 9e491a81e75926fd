import { FunError } from "@funtools-ts/core";
import { type Frame, requireFrame } from "./frame.js";
import { type FrameChange, frameChange } from "./frame-change.js";
import { combinedMatrix, determinant, type Matrix, type PlaneMap } from "./plane-map.js";
import type { SkyMap } from "./sky-map.js";
import { atan2d, cosd, type Pair, RADIANS, sind, toAngles, toDirection } from "./sphere.js";

export interface ArrayOptions {
  /** The frame of the sky positions, if it is not the header's. */
  readonly frame?: Frame | string | undefined;
  /** Arrays to fill, which may be the inputs. */
  readonly into?: readonly [Float64Array, Float64Array] | undefined;
}

/**
 * World coordinates of two axes. Pixels count from 1, as in FITS. A sky position is longitude (0 to 360) and latitude,
 * in degrees, whatever the order of the axes. A point that has no counterpart gives NaN.
 */
export interface Wcs {
  /** False for linear axes, whose values are in the header's units. */
  readonly celestial: boolean;
  /** Undefined for linear axes, and for spheres other than the sky, such as the Sun's. */
  readonly frame: Frame | undefined;
  /** The projection's code, such as `TAN`. */
  readonly projection: string | undefined;
  readonly referencePixel: Readonly<Pair>;
  /** The positive size of a pixel along x and y at the reference point, without the projection's stretch. */
  readonly scale: Readonly<Pair>;
  /** With north up, east is to the right. For linear axes: the second is clockwise from the first. */
  readonly mirrored: boolean;
  toWorld(x: number, y: number, frame?: Frame | string): Pair;
  toPixel(lon: number, lat: number, frame?: Frame | string): Pair;
  toWorldArrays(x: ArrayLike<number>, y: ArrayLike<number>, options?: ArrayOptions): [Float64Array, Float64Array];
  toPixelArrays(lon: ArrayLike<number>, lat: ArrayLike<number>, options?: ArrayOptions): [Float64Array, Float64Array];
  /** The direction of north at a pixel, in degrees counter-clockwise from +x. For linear axes: of the second. */
  north(x: number, y: number, frame?: Frame | string): number;
}

/** What a header says, as steps: the offset from the reference pixel goes through `maps`, and then `sky`. */
export interface WcsModel {
  readonly referencePixel: Readonly<Pair>;
  readonly referenceValue: Readonly<Pair>;
  readonly maps: readonly PlaneMap[];
  readonly sky?: SkyMap | undefined;
  readonly frame?: Frame | undefined;
  readonly projection?: string | undefined;
  /** The image's size, which settles the turn of a cylindrical map that a longitude belongs to. */
  readonly size?: Readonly<Pair> | undefined;
}

type Step = (change: FrameChange | undefined) => void;
type Changes = readonly [outwards: FrameChange | undefined, inwards: FrameChange | undefined];

/** The step, in degrees, over which directions are measured. */
const NEAR = 5e-4;

export class ModelWcs implements Wcs {
  readonly celestial: boolean;
  readonly frame: Frame | undefined;
  readonly projection: string | undefined;
  readonly referencePixel: Readonly<Pair>;
  readonly scale: Readonly<Pair>;
  readonly mirrored: boolean;
  private readonly model: WcsModel;
  private readonly matrix: Matrix;
  private readonly point = new Float64Array(3);
  private lastFrame: Frame | string | undefined;
  private lastChanges: Changes = [undefined, undefined];

  constructor(model: WcsModel) {
    const matrix = combinedMatrix(model.maps);
    this.model = model;
    this.matrix = matrix;
    this.celestial = model.sky !== undefined;
    this.frame = model.frame;
    this.projection = model.projection;
    this.referencePixel = model.referencePixel;
    this.scale = [Math.hypot(matrix[0], matrix[2]), Math.hypot(matrix[1], matrix[3])];
    this.mirrored = determinant(matrix) > 0 === this.celestial;
  }

  toWorld(x: number, y: number, frame?: Frame | string): Pair {
    return this.convert(x, y, this.pointToWorld, this.changes(frame)[0]);
  }

  toPixel(lon: number, lat: number, frame?: Frame | string): Pair {
    return this.convert(lon, lat, this.pointToPixel, this.changes(frame)[1]);
  }

  toWorldArrays(x: ArrayLike<number>, y: ArrayLike<number>, options?: ArrayOptions): [Float64Array, Float64Array] {
    return this.convertAll(x, y, this.pointToWorld, this.changes(options?.frame)[0], options?.into);
  }

  toPixelArrays(lon: ArrayLike<number>, lat: ArrayLike<number>, options?: ArrayOptions): [Float64Array, Float64Array] {
    return this.convertAll(lon, lat, this.pointToPixel, this.changes(options?.frame)[1], options?.into);
  }

  north(x: number, y: number, frame?: Frame | string): number {
    const [lon, lat] = this.toWorld(x, y, frame);
    // How far east a step along x and a step along y go. North is the mix of them that goes nowhere east.
    let [byX, byY] = this.matrix;
    if (this.celestial) {
      const eastOf = (dx: number, dy: number): number => {
        const [nearLon, nearLat] = this.toWorld(x + dx, y + dy, frame);
        return cosd(nearLat) * sind(nearLon - lon);
      };
      const [dx, dy] = this.scale.map((size) => NEAR / size);
      byX = (eastOf(dx, 0) - eastOf(-dx, 0)) / dx / RADIANS;
      byY = (eastOf(0, dy) - eastOf(0, -dy)) / dy / RADIANS;
    }
    const sign = Number.isNaN(lat) ? lat : Math.sign(determinant(this.matrix));
    // Rounding takes off the noise of the differences, so that an upright image gives exactly 90.
    return (Math.round((atan2d(sign * byX, -sign * byY) + 360) * 1e7) % 360e7) / 1e7;
  }

  private changes(frame: Frame | string | undefined): Changes {
    if (frame === this.lastFrame) return this.lastChanges;
    const other = frame === undefined ? undefined : requireFrame(frame);
    const own = this.frame;
    if (other && !own) throw new FunError("BAD_ARGUMENT", `the WCS has no sky frame to convert to ${other.system}`);
    this.lastChanges = other && own ? [frameChange(own, other), frameChange(other, own)] : [undefined, undefined];
    this.lastFrame = frame;
    return this.lastChanges;
  }

  private convert(first: number, second: number, step: Step, change: FrameChange | undefined): Pair {
    this.point[0] = first;
    this.point[1] = second;
    step(change);
    return [this.point[0], this.point[1]];
  }

  private convertAll(
    firsts: ArrayLike<number>,
    seconds: ArrayLike<number>,
    step: Step,
    change: FrameChange | undefined,
    [a, b] = [new Float64Array(firsts.length), new Float64Array(firsts.length)] as NonNullable<ArrayOptions["into"]>,
  ): [Float64Array, Float64Array] {
    const lengths = [firsts, seconds, a, b].map((array) => array.length);
    if (lengths.some((length) => length !== firsts.length)) {
      throw new FunError("BAD_ARGUMENT", `the arrays of coordinates differ in length: ${lengths.join(", ")}`);
    }
    const { point } = this;
    for (let i = 0; i < firsts.length; i++) {
      point[0] = firsts[i];
      point[1] = seconds[i];
      step(change);
      a[i] = point[0];
      b[i] = point[1];
    }
    return [a, b];
  }

  private readonly pointToWorld: Step = (change) => {
    const { point } = this;
    const { referencePixel, referenceValue, maps, sky } = this.model;
    point[0] -= referencePixel[0];
    point[1] -= referencePixel[1];
    for (let i = 0; i < maps.length; i++) maps[i].forward(point);
    if (sky) {
      sky.toSky(point);
      change?.(point);
      toAngles(point, referenceValue[0]);
    } else {
      point[0] += referenceValue[0];
      point[1] += referenceValue[1];
    }
  };

  private readonly pointToPixel: Step = (change) => {
    const { point } = this;
    const { referenceValue, sky, size } = this.model;
    if (sky) {
      toDirection(point);
      change?.(point);
      sky.toPlane(point);
    } else {
      point[0] -= referenceValue[0];
      point[1] -= referenceValue[1];
    }
    const x = point[0];
    const y = point[1];
    if (this.placeOnImage(x, y) || !size || !sky?.periodic) return;
    if (!this.repeatsAt(sky, x + 360, y) && !this.repeatsAt(sky, x - 360, y)) this.placeOnImage(x, y);
  };

  /** A cube repeats only in part. */
  private repeatsAt(sky: SkyMap, x: number, y: number): boolean {
    if (!this.placeOnImage(x, y)) return false;
    this.point[0] = x;
    this.point[1] = y;
    sky.toSky(this.point);
    return !Number.isNaN(this.point[0]) && this.placeOnImage(x, y);
  }

  /** Makes `point` the pixel of a place on the plane, and says whether that is known to be inside the image. */
  private placeOnImage(x: number, y: number): boolean {
    const { point } = this;
    const { referencePixel, maps, size } = this.model;
    point[0] = x;
    point[1] = y;
    for (let i = maps.length - 1; i >= 0; i--) maps[i].backward(point);
    point[0] += referencePixel[0];
    point[1] += referencePixel[1];
    return !!size && point[0] >= 0.5 && point[0] <= size[0] + 0.5 && point[1] >= 0.5 && point[1] <= size[1] + 0.5;
  }
}
