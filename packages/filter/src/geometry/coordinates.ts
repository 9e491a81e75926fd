import type { DistortionTable, Header } from "@funtools-ts/core";
import type { Plane } from "@funtools-ts/core/internal";
import { errorAt, type Position } from "../expression/syntax.js";
import type { Quantity } from "../query/tree.js";
import {
  binningMaps,
  chain,
  FLAT,
  IDENTITY,
  irafMaps,
  type Pair,
  physicalMap,
  type PixelMap,
  SQUARE,
  squaredAngle,
  type Squaring,
  type Surface,
} from "./surface.js";
import type { World, WorldReader } from "./world.js";

/** Takes the values of one shape to the coordinates in which it is tested. */
export interface Placement {
  /** NaN if the WCS does not map it. */
  position(x: Quantity, y: Quantity): Pair;
  /** Without an axis, it is a radius. */
  size(size: Quantity, axis?: 0 | 1): number;
  /**
   * For a shape at this converted position. `size` is one of its sizes, if it has any. `radius` is the largest,
   * converted, if it is only circles.
   */
  surface(values: readonly Quantity[], x: number, y: number, size: Quantity | undefined, radius?: number): Surface;
}

const PIXEL_SYSTEMS = ["physical", "image", "amplifier", "detector"];
const WORLD_SYSTEMS = ["fk4", "b1950", "fk5", "j2000", "icrs", "galactic", "ecliptic", "linear", "wcs"];
export const SYSTEM_NAMES = [...PIXEL_SYSTEMS, ...WORLD_SYSTEMS];

/** For a lower-case name. ds9 names the alternate systems of a header `wcsa` to `wcsz`. */
export function isWorldSystem(name: string): boolean {
  return WORLD_SYSTEMS.includes(name) || /^wcs[a-z]$/.test(name);
}

export function isSystem(name: string): boolean {
  return PIXEL_SYSTEMS.includes(name) || isWorldSystem(name);
}

export interface CoordinatesOptions {
  readonly plane: Plane;
  /** The extension's header, which has the mosaic keywords. */
  readonly header: Header;
  /** Rows are tested in the values of their columns, and pixels in those of the whole image. */
  readonly target: "rows" | "pixels";
  /** Undefined if the filter has no world coordinates. */
  readonly readWorld: WorldReader | undefined;
  /** Float columns are placed as integer ones are, as FILTER_CFITSIO asks. */
  readonly cfitsio?: boolean | undefined;
  /** An image's tables of distortion. */
  readonly tables?: readonly DistortionTable[] | undefined;
}

/** The coordinate systems of an image, or of a pair of columns. */
export class Coordinates {
  /** The columns that rows are tested on. */
  readonly columns: readonly [x: number, y: number] | undefined;
  private readonly maps = new Map<string, PixelMap>();
  private readonly worlds = new Map<string, World>();
  private readonly fromNative: PixelMap;
  private readonly toNative: PixelMap;

  constructor(private readonly options: CoordinatesOptions) {
    const { axes } = options.plane;
    this.columns = axes.length === 2 ? [axes[0].column, axes[1].column] : undefined;
    const { forward, back } = binningMaps(options.cfitsio ? axes.map((axis) => ({ ...axis, integer: true })) : axes);
    [this.fromNative, this.toNative] = options.target === "pixels" ? [forward, back] : [IDENTITY, IDENTITY];
    if (axes.length > 0) this.maps.set("physical", this.fromNative);
    this.maps.set("image", options.target === "pixels" ? IDENTITY : back);
  }

  /**
   * For a shape that is written in a system. Under a pixel system, sky units are in `frame`, as in ds9's exports.
   * What ds9 saved is placed by ds9's own rules.
   */
  in(system: string, at: Position, frame?: string, fromDs9 = false): Placement {
    const inWorld = !PIXEL_SYSTEMS.includes(system);
    const world = (): World => this.world(inWorld ? system : (frame ?? "wcs"), at, fromDs9 || frame !== undefined);
    /** Undefined for a world coordinate. */
    const mapOf = ({ unit }: Quantity): PixelMap | undefined => {
      if (unit === "physical" || unit === "image") return this.pixelMap(unit, at);
      if (unit === "plain") return inWorld ? undefined : this.pixelMap(system, at);
      if (world().celestial) return undefined;
      throw errorAt(at, "the region is in sky coordinates, but the file's WCS is linear", "BAD_ARGUMENT");
    };
    const place = (x: Quantity, y: Quantity): Pair => [
      x.unit === "colons" && world().hours ? x.value * 15 : x.value,
      y.value,
    ];
    const { fromNative, toNative } = this;
    const isImage = this.options.plane.axes.length === 0;
    const sizeOf: Placement["size"] = (size, axis) =>
      // ds9 takes a radius through LTM along the second axis.
      mapOf(size)?.size(size.value, axis ?? (isImage ? 1 : 0)) ??
      fromNative.size(size.value / world().scale[axis ?? 0], axis ?? 0);
    const bins = toNative.size(1, 1) / toNative.size(1, 0);
    const binned = ([a, b, c]: Squaring): Squaring => [a, b * bins, c * bins];
    return {
      size: sizeOf,
      position: (x, y) => {
        const xMap = mapOf(x);
        const yMap = mapOf(y);
        if (xMap && xMap === yMap) return xMap.point(x.value, y.value);
        if (xMap && yMap) return [xMap.point(x.value, y.value)[0], yMap.point(x.value, y.value)[1]];
        if (xMap || yMap)
          throw errorAt(at, "a position has one coordinate on the sky and one in pixels", "BAD_ARGUMENT");
        const { celestial, toPixel } = world();
        if (celestial && Math.abs(y.value) > 90) {
          throw errorAt(
            at,
            `the latitude ${y.value} is past the pole: are these ${system} coordinates?`,
            "BAD_ARGUMENT",
          );
        }
        return fromNative.point(...toPixel(...place(x, y)));
      },
      surface(values, x, y, size, radius) {
        const skyAngles = inWorld && radius === undefined;
        const unit: Quantity = { value: 1, unit: size?.unit ?? "plain" };
        const inPixels = size ? mapOf(unit) !== undefined : !inWorld;
        if (inPixels && isImage && !skyAngles) return FLAT;
        const aspect = inPixels && isImage ? 1 : sizeOf(unit, 0) / sizeOf(unit, 1);
        const [u, v] = toNative.point(x, y);
        let squaring: Squaring = [1, 0, aspect];
        if (!inPixels) {
          const centre = mapOf(values[0]) ? undefined : place(values[0], values[1]);
          const found =
            radius === undefined
              ? world().squaring(u, v, !size)
              : world().circles(u, v, centre, radius / sizeOf(unit, 0));
          if ("offset" in found) return { ...FLAT, warp: found };
          squaring = binned(found);
        }
        // Pixels that count as square keep the size of each side.
        const isSquare = squaring.every((value, i) => value === SQUARE[i]) && Math.abs(aspect - 1) < 0.01;
        const sides = { squaring, aspect: isSquare ? 1 : aspect };
        if (!skyAngles) return { ...FLAT, ...sides };
        const { mirrored } = world();
        const north = squaredAngle(squaring, squaredAngle([1, 0, 1 / bins], world().north(u, v)));
        return { ...sides, mirrored, turn: Number((mirrored ? north + 90 : north - 90).toFixed(9)) };
      },
    };
  }

  private pixelMap(system: string, at: Position): PixelMap {
    let map = this.maps.get(system);
    if (map) return map;
    const { header } = this.options;
    const letter = system === "physical" ? "L" : system === "amplifier" ? "A" : "D";
    map = letter === "L" ? physicalMap(header) : irafMaps(header, letter)?.back;
    if (!map) {
      const matrix = letter === "L" && header.has("WCSNAMEP") ? "WCS P or LTM" : `${letter}TM`;
      throw errorAt(
        at,
        `the header's ${matrix} matrix is singular, so ${system} coordinates have no place`,
        "BAD_DATA",
      );
    }
    if (letter !== "L") map = chain(map, this.pixelMap("physical", at));
    this.maps.set(system, map);
    return map;
  }

  private world(system: string, at: Position, asDs9: boolean): World {
    const key = asDs9 ? `ds9 ${system}` : system;
    const maps = { forward: this.fromNative, back: this.toNative };
    const world = this.worlds.get(key) ?? this.options.readWorld?.(this.options, maps, system, at, asDs9);
    if (!world) {
      const wanted = /^wcs.$/.test(system) ? `alternate WCS ${system[3].toUpperCase()}` : "WCS";
      throw errorAt(at, `the region is in world coordinates, but the file has no ${wanted}`, "BAD_ARGUMENT");
    }
    this.worlds.set(key, world);
    return world;
  }
}
