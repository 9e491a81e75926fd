import {
  type Batch,
  descriptiveCards,
  FunError,
  type Grid,
  type Handle,
  Header,
  isFloatType,
  isIntegerValued,
  type NumericType,
  type Output,
  type TaskOptions,
} from "@funtools-ts/core";
import { type ComputedQuantity, isCoordinateKey, reduce, wholeAxis, widened } from "@funtools-ts/core/internal";
import type { Frame, Wcs } from "@funtools-ts/wcs";
import { extremes } from "../data-ranges.js";
import { aggregatesOf, weightInName } from "../reduce/weights.js";
import { type Catalogue, catalogueOf, frameNamed, type PositionOptions } from "./catalogue.js";

export interface SkyImageOptions extends TaskOptions, Pick<PositionOptions, "position"> {
  /** The middle of the image, in degrees in its frame. */
  readonly centre: readonly [lon: number, lat: number];
  /** The side of a pixel, in degrees. */
  readonly pixel: number;
  /** In pixels. By default the image holds all rows. */
  readonly size?: readonly [width: number, height: number] | undefined;
  /** That of the image, by default the table's. */
  readonly frame?: string | Frame | undefined;
  /** A FITS code, by default TAN. */
  readonly projection?: string | undefined;
  /** By default 32-bit integers, or doubles where `vcol=` sums fractions. */
  readonly type?: NumericType | undefined;
}

const MOST_PIXELS = 2 ** 28;
const AXIS_NAMES: Readonly<Record<string, readonly string[] | undefined>> = {
  galactic: ["GLON", "GLAT"],
  supergalactic: ["SLON", "SLAT"],
  ecliptic: ["ELON", "ELAT"],
};
const REPLACED =
  /^(EXTNAME|HDUNAME|EXTVER|HDUCLAS.|RADESYS|RADECSYS|EQUINOX|EPOCH|L(ON|ONG|AT)POLE|WCSNAME.?|C?PREF[12XY])$/;

/** Bins the rows of a table by their positions on the sky, into an image with a WCS. North is up, and east left. */
export async function skyImage(table: Handle, output: Output, options: SkyImageOptions): Promise<void> {
  const { pixel, signal, onProgress } = options;
  const task = { signal, onProgress };
  checkOptions(options);
  const { readWcs } = await import("@funtools-ts/wcs");
  const catalogue = await catalogueOf(
    table,
    { position: options.position },
    "name two with bincols=(lon,lat) or --position",
  );
  const frame = (await frameNamed(options.frame)) ?? catalogue.frame ?? { system: "icrs" };
  const inherited = descriptiveCards(table.header).filter(({ key }) => !REPLACED.test(key) && !isCoordinateKey(key));
  const headerFor = (size: readonly number[]): Header => withWcs(inherited, frame, size, options);
  const pixelsIn = (size: readonly number[]): ComputedQuantity[] =>
    projected(catalogue, readWcs(headerFor(size)) as Wcs);

  let { size } = options;
  if (!size) {
    table.keep();
    const ranges = await extremes(table, pixelsIn([0, 0]), task);
    const [width, height] = ranges.map(([low, high] = [0, 0]) => 2 * Math.floor(Math.max(-low, high) + 0.5 + 1e-6) + 1);
    size = [width, height];
  }
  const [width, height] = size;
  if (width * height > Math.min(MOST_PIXELS, table.context.host.limits.imagePixels)) {
    const advice = `give ${options.size ? "a smaller size" : `a size, or pixels larger than ${pixel} degrees`}`;
    throw new FunError("LIMIT", `an image of ${width} by ${height} pixels is too large: ${advice}`, {
      file: table.name,
    });
  }
  const weight = weightInName(table);
  const axes = pixelsIn(size).map((of, i) => wholeAxis(of, [width, height][i]));
  const [data] = await reduce(
    table,
    { axes, size: width * height, aggregates: aggregatesOf(table, weight).slice(0, 1) },
    task,
  );
  const hasFractions = weight && (weight.reciprocal || !isIntegerValued(table.columns[weight.column]));
  const type = options.type ?? (hasFractions ? "f64" : widened(data, "i32"));
  if (!isFloatType(type) && widened(data, type) !== type) {
    throw new FunError("BAD_ARGUMENT", `a pixel does not fit the type ${type}: ask for a wider one`);
  }
  await output.writeImage({ data, shape: size, type, grid: wholeGrid(headerFor(size), width, height, type) });
}

function checkOptions({ centre: [lon, lat], pixel, size = [1, 1], projection = "TAN" }: SkyImageOptions): void {
  const refuse = (message: string): never => {
    throw new FunError("BAD_ARGUMENT", message);
  };
  if (!(Number.isFinite(lon) && Math.abs(lat) <= 90)) refuse(`the centre ${lon}, ${lat} is no position on the sky`);
  if (!(pixel > 0 && pixel <= 180)) refuse(`the size of a pixel must be above 0 and at most 180 degrees, not ${pixel}`);
  if (!size.every((side) => Number.isInteger(side) && side > 0)) refuse(`${size.join(" by ")} is no size in pixels`);
  if (!/^[a-z]{3}$/i.test(projection)) refuse(`a projection has three letters, as TAN has, and ${projection} does not`);
}

function withWcs(inherited: Header, frame: Frame, size: readonly number[], options: SkyImageOptions): Header {
  const { centre, pixel, projection = "TAN" } = options;
  const header = new Header([...inherited.cards]);
  const names = AXIS_NAMES[frame.system];
  (names ?? ["RA--", "DEC-"]).forEach((name, i) => {
    header.set(`CTYPE${i + 1}`, `${name}-${projection.toUpperCase()}`);
    header.set(`CUNIT${i + 1}`, "deg");
    header.set(`CRVAL${i + 1}`, centre[i], "centre", { real: true });
    header.set(`CRPIX${i + 1}`, (size[i] + 1) / 2, "middle of the image", { real: true });
    header.set(`CDELT${i + 1}`, i === 0 ? -pixel : pixel, "size of a pixel", { real: true });
  });
  // At the north pole the standard's default would turn the image upside down.
  if (centre[1] === 90 && /^(TAN|SIN|ARC|STG|ZEA)$/i.test(projection)) header.set("LONPOLE", 180, "", { real: true });
  if (!names) header.set("RADESYS", frame.system.toUpperCase());
  if (frame.equinox !== undefined) header.set("EQUINOX", frame.equinox, "", { real: true });
  return header;
}

/** x and y from the image's corner, which a reduction reads in that order for each batch. */
function projected(catalogue: Catalogue, wcs: Wcs): ComputedQuantity[] {
  let last: { batch: Batch; pixels: Float64Array[] } | undefined;
  return [0, 1].map((axis) => ({
    columns: catalogue.columns,
    read(batch) {
      if (axis === 0 || last?.batch !== batch) {
        const [lon, lat] = catalogue.read(batch, wcs.frame);
        last = { batch, pixels: wcs.toPixelArrays(lon, lat, { into: [lon, lat] }) };
        for (const values of last.pixels) for (let i = 0; i < values.length; i++) values[i] -= 0.5;
      }
      return last.pixels[axis];
    },
  }));
}

function wholeGrid(header: Header, width: number, height: number, type: NumericType): Grid {
  return {
    ...{ plane: { axes: [], header }, header, type, onOverflow: "refuse", shape: [width, height], width, height },
    ...{ fullWidth: width, fullHeight: height, x0: 1, x1: width, y0: 1, y1: height, block: 1, average: false },
    ...{ firstPlane: 0, planes: 1, planesToChoose: undefined, blank: undefined, scaling: undefined, weight: undefined },
  };
}
