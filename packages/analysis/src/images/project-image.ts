import { type Handle, type ImageOptions, type Output } from "@funtools-ts/core";
import { widened } from "@funtools-ts/core/internal";

export interface ProjectOptions extends Omit<ImageOptions, "rows" | "unscaled"> {
  /** The axis that remains: `x` sums each column, and `y` each row. */
  readonly axis: "x" | "y";
}

/** Cards that place or measure the pixels of two axes, and mean nothing for their sums. */
const TWO_AXES_KEY = new RegExp(
  "^((CTYPE|CRVAL|CRPIX|CDELT|CUNIT|CROTA|CNAME|CRDER|CSYER)\\d[A-Z]?|(CD|PC|PV|PS)\\d+_\\d+[A-Z]?|PC\\d{6}" +
    "|(WCSAXES|WCSNAME|LONPOLE|LATPOLE)[A-Z]?|[AB]P?_(ORDER|DMAX|\\d+_\\d+)|[LAD]TV\\d|[LAD]TM\\d_\\d" +
    "|(C[PQ](DIS|ERR)|D[PQ]|D2IM(DIS|ERR)?)\\d[A-Z]?|AXISCORR|DATASEC|DATAMIN|DATAMAX)$",
);

/**
 * Writes the sums of an image's columns or rows as an image with one axis. Unless a type is asked for, it is the
 * image's, or a wider one if the sums need it. An undefined pixel makes its sum undefined.
 */
export async function projectImage(input: Handle, output: Output, options: ProjectOptions): Promise<void> {
  const { axis, ...reading } = options;
  const grid = input.grid(reading);
  const sums = new Float64Array(axis === "x" ? grid.width : grid.height);
  const type = input.kind === "table" && !grid.weight && !grid.average ? "i32" : "f64";
  for await (const { data, width, height, firstRow } of input.imageRows({ ...reading, type })) {
    for (let y = 0; y < height; y++) {
      const [first, step] = axis === "x" ? [0, 1] : [(firstRow + y) % grid.height, 0];
      for (let x = 0; x < width; x++) sums[first + x * step] += data[y * width + x];
    }
  }
  const result = grid.onOverflow === "widen" ? widened(sums, grid.type) : grid.type;
  const shape = [sums.length];
  const header = grid.header.filter(({ key }) => !TWO_AXES_KEY.test(key));
  await output.writeImage({ data: sums, shape, type: result, grid: { ...grid, shape, header, blank: undefined } });
}
