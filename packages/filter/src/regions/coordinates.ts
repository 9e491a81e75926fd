import type { Header, Plane } from "@funtools-ts/core";
import { errorAt, type Position } from "../expression/syntax.js";
import {
  binningMaps,
  chain,
  compose,
  IDENTITY,
  irafMaps,
  type Orientation,
  type Pair,
  type PixelMap,
} from "./pixel-maps.js";
import type { World, WorldReader } from "./world.js";

export type { Orientation };

/** `plain` is in the units of the current system. `colons` is hours or degrees, by its place and the system. */
export type Unit = "plain" | "degrees" | "colons" | "physical" | "image";

export interface Quantity {
  readonly value: number;
  readonly unit: Unit;
  /** Where it stands in the text. */
  readonly start: number;
  readonly end: number;
}

/** Takes the values of one shape to the coordinates in which it is tested. */
export interface Placement {
  /** NaN if the WCS does not map it. */
  position(x: Quantity, y: Quantity): Pair;
  size(size: Quantity, axis: 0 | 1): number;
  /** For a shape at this converted position. */
  orientation(x: number, y: number): Orientation;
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
  readonly warn: (message: string) => void;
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
    const { forward, back } = binningMaps(axes);
    [this.fromNative, this.toNative] = options.target === "pixels" ? [forward, back] : [IDENTITY, IDENTITY];
    if (axes.length > 0) this.maps.set("physical", this.fromNative);
    this.maps.set("image", options.target === "pixels" ? IDENTITY : back);
  }

  /** For a shape that is written in a system. */
  in(system: string, at: Position): Placement {
    const inWorld = !PIXEL_SYSTEMS.includes(system);
    const world = (): World => this.world(inWorld ? system : "wcs", at);
    /** Undefined for a world coordinate. */
    const mapOf = ({ unit }: Quantity): PixelMap | undefined => {
      if (unit === "physical" || unit === "image") return this.pixelMap(unit, at);
      if (unit === "plain") return inWorld ? undefined : this.pixelMap(system, at);
      if (world().celestial) return undefined;
      throw errorAt(at, "the region is in sky coordinates, but the file's WCS is linear", "BAD_ARGUMENT");
    };
    return {
      position: (x, y) => {
        const xMap = mapOf(x);
        const yMap = mapOf(y);
        if (xMap && xMap === yMap) return xMap.point(x.value, y.value);
        if (xMap && yMap) return [xMap.point(x.value, y.value)[0], yMap.point(x.value, y.value)[1]];
        if (xMap || yMap)
          throw errorAt(at, "a position has one coordinate on the sky and one in pixels", "BAD_ARGUMENT");
        const { celestial, hours, toPixel } = world();
        if (celestial && Math.abs(y.value) > 90) {
          throw errorAt(
            at,
            `the latitude ${y.value} is past the pole: are these ${system} coordinates?`,
            "BAD_ARGUMENT",
          );
        }
        return this.fromNative.point(...toPixel(x.unit === "colons" && hours ? x.value * 15 : x.value, y.value));
      },
      size: (size, axis) =>
        mapOf(size)?.size(size.value, axis) ?? this.fromNative.size(size.value / world().scale[axis], axis),
      orientation: (x, y) =>
        inWorld
          ? compose(world().orientation(...this.toNative.point(x, y)), this.fromNative)
          : this.pixelMap(system, at),
    };
  }

  private pixelMap(system: string, at: Position): PixelMap {
    let map = this.maps.get(system);
    if (map) return map;
    const letter = system === "physical" ? "L" : system === "amplifier" ? "A" : "D";
    const maps = irafMaps(this.options.header, letter);
    if (!maps)
      throw errorAt(
        at,
        `the header's ${letter}TM matrix is singular, so ${system} coordinates have no place`,
        "BAD_DATA",
      );
    map = system === "physical" ? maps.forward : chain(maps.back, this.pixelMap("physical", at));
    this.maps.set(system, map);
    return map;
  }

  private world(system: string, at: Position): World {
    const world =
      this.worlds.get(system) ?? this.options.readWorld?.(this.options.plane.header, system, at, this.options.warn);
    if (!world) {
      const wanted = /^wcs.$/.test(system) ? `alternate WCS ${system[3].toUpperCase()}` : "WCS";
      throw errorAt(at, `the region is in world coordinates, but the file has no ${wanted}`, "BAD_ARGUMENT");
    }
    this.worlds.set(system, world);
    return world;
  }
}
