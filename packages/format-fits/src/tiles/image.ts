import {
  type Batch,
  bytesOf,
  descriptiveCards,
  FunError,
  type Header,
  type Host,
  type ImageExtension,
  imageHeader,
  indexOfColumn,
  isFunError,
  type NumericType,
  newArray,
  type PixelWindow,
  type RowRange,
  sizeOf,
  type Strided,
  stridedOf,
  type TableExtension,
  typeOfBitpix,
} from "@funtools-ts/core";
import { countOf } from "../hdu.js";
import { pixelOf } from "../layout.js";
import { CODECS, type TileDecoder, tileDecoder } from "./decode.js";

const TILING_KEY =
  /^Z(IMAGE|CMPTYPE|BITPIX|NAXIS\d*|TILE\d+|NAME\d+|VAL\d+|MASKCMP|SIMPLE|TENSION|EXTEND|BLOCKED|PCOUNT|GCOUNT|HECKSUM|DATASUM|QUANTIZ|DITHER0|SCALE|ZERO|BLANK)$/;

/** A band of this size stays in the cache until it is used. */
const BAND_BYTES = 2 ** 18;

/** An image cut into tiles, one to a row of a table. */
interface Tiling {
  readonly table: TableExtension;
  readonly type: NumericType;
  /** With at least two axes. */
  readonly shape: readonly number[];
  readonly tile: readonly number[];
}

/** The image that a tile-compressed table holds, under the header that it had before compression. */
export function tiledImage(table: TableExtension, { limits }: Host): ImageExtension {
  const stored = table.header;
  const type = typeOfBitpix(stored.number("ZBITPIX", 0));
  const codec = stored.string("ZCMPTYPE", "(none)").toUpperCase();
  if (!type) throw new FunError("BAD_DATA", `ZBITPIX is ${stored.string("ZBITPIX", "missing")}`);
  if (!CODECS.includes(codec)) throw new FunError("UNSUPPORTED", `the tile compression ${codec} cannot be read`);
  if (indexOfColumn(table.columns, "NULL_PIXEL_MASK") >= 0) {
    throw new FunError("UNSUPPORTED", "tiles with a NULL_PIXEL_MASK cannot be read");
  }
  const axes = Array.from({ length: Math.min(999, countOf(stored, "ZNAXIS")) }, (_, i) =>
    countOf(stored, `ZNAXIS${i + 1}`),
  );
  const shape = axes.length === 1 ? [...axes, 1] : axes;
  const tile = shape.map((length, i) => Math.min(length, countOf(stored, `ZTILE${i + 1}`, i === 0 ? length : 1)));
  const tiles = shape.reduce((product, length, i) => product * Math.ceil(length / tile[i]), 1);
  if (tiles !== table.rowCount || axes.length === 0) {
    throw new FunError("BAD_DATA", `ZNAXISn and ZTILEn give ${tiles} tiles, but the table has ${table.rowCount} rows`);
  }
  const stripBytes = tile.slice(1).reduce((product, length) => product * length, shape[0] * sizeOf(type));
  if (stripBytes > 4 * limits.rowBytes) {
    throw new FunError("LIMIT", `a row of tiles takes ${stripBytes} bytes, past the limit of ${4 * limits.rowBytes}`);
  }
  const pixel = pixelOf(stored, type);
  const isOwn = ({ key, value }: Header["cards"][number]): boolean =>
    !TILING_KEY.test(key) && !(key === "EXTNAME" && value === "COMPRESSED_IMAGE");
  const { cards } = descriptiveCards(stored).filter(isOwn);
  return {
    kind: "image",
    header: imageHeader(pixel, axes, { cards, extension: !stored.has("ZSIMPLE") }),
    shape: axes,
    pixel,
    stripRows:
      tiles === Math.ceil(shape[0] / tile[0]) * Math.ceil(shape[1] / tile[1]) || tile[1] === 1 ? tile[1] : undefined,
    scan: (window) => scanTiles({ table, type, shape, tile }, window),
  };
}

async function* scanTiles(
  tiling: Tiling,
  { rows: [top, bottom], columns, signal }: PixelWindow,
): AsyncGenerator<Batch> {
  const decode = await tileDecoder(tiling.table.header, tiling.table.columns, tiling.type, (bottom - top) * columns[1]);
  const height = tiling.shape[1];
  for (let plane = Math.floor(top / height); plane * height < bottom; plane++) {
    const rows = [Math.max(0, top - plane * height), Math.min(height, bottom - plane * height)] as const;
    for await (const strip of scanPlane(tiling, decode, plane, { rows, columns, signal })) {
      yield { ...strip, firstRow: plane * height + strip.firstRow };
    }
  }
}

/** Which layer of tiles holds a plane, how many planes its tiles have, and which of those it is. */
function layerOf({ shape, tile }: Tiling, plane: number): { layer: number; depth: number; within: number } {
  let [rest, layer, layers, within, depth] = [plane, 0, 1, 0, 1];
  for (let axis = 2; axis < shape.length; axis++) {
    const position = rest % shape[axis];
    const index = Math.floor(position / tile[axis]);
    rest = Math.floor(rest / shape[axis]);
    layer += index * layers;
    layers *= Math.ceil(shape[axis] / tile[axis]);
    within += (position % tile[axis]) * depth;
    depth *= Math.min(tile[axis], shape[axis] - index * tile[axis]);
  }
  return { layer, depth, within };
}

/** A window of one plane, in bands of whole rows of tiles. Only the tiles that it touches are decoded. */
async function* scanPlane(
  tiling: Tiling,
  decode: TileDecoder,
  plane: number,
  window: PixelWindow,
): AsyncGenerator<Batch> {
  const { table, type, shape, tile } = tiling;
  const [[top, bottom], [left, right]] = [window.rows, window.columns];
  const [across, down] = [0, 1].map((axis) => Math.ceil(shape[axis] / tile[axis]));
  const { layer, depth, within } = layerOf(tiling, plane);
  const [firstX, endX] = [Math.floor(left / tile[0]), Math.ceil(right / tile[0])];
  const [firstY, endY] = [Math.floor(top / tile[1]), Math.ceil(bottom / tile[1])];
  const rowRanges = Array.from({ length: endY - firstY }, (_, i): RowRange => {
    const start = (layer * down + firstY + i) * across;
    return [start + firstX, start + endX];
  });
  const [width, size] = [right - left, sizeOf(type)];
  const bandRows = Math.min(bottom - top, Math.max(tile[1], Math.floor(BAND_BYTES / (width * size))));
  let band: Strided | undefined;
  let firstRow = top;

  for await (const batch of table.scan({ rowRanges, signal: window.signal })) {
    for (let row = 0; row < batch.length; row++) {
      const number = batch.firstRow + row;
      const [tileX, tileY] = [number % across, Math.floor(number / across) - layer * down];
      if (tileX < firstX || tileX >= endX) continue;
      const [x0, y0] = [tileX * tile[0], tileY * tile[1]];
      const [tileWidth, tileHeight] = [Math.min(tile[0], shape[0] - x0), Math.min(tile[1], shape[1] - y0)];
      const [fromX, toX] = [Math.max(left, x0), Math.min(right, x0 + tileWidth)];
      const [fromY, toY] = [Math.max(top, y0), Math.min(bottom, y0 + tileHeight)];
      const startOf = (y: number): number => (within * tileHeight + y - y0) * tileWidth + fromX - x0;
      const wanted = [startOf(fromY), startOf(toY - 1) + toX - fromX] as const;
      const pixels = bytesOf(naming(number, () => decode(batch, row, tileWidth * tileHeight * depth, wanted)));
      band ??= stridedOf(newArray(type, width * bandRows), width);
      for (let y = fromY; y < toY; y++) {
        const target = ((y - firstRow) * width + fromX - left) * size;
        band.bytes.set(pixels.subarray(startOf(y) * size, (startOf(y) + toX - fromX) * size), target);
      }
      if (tileX < endX - 1 || (Math.min(bottom, toY + tile[1]) - firstRow <= bandRows && toY < bottom)) continue;
      yield { firstRow, length: toY - firstRow, columns: [band] };
      firstRow = toY;
    }
  }
}

function naming<T>(tile: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isFunError(error) ? new FunError(error.code, `tile ${tile + 1}: ${error.message}`) : error;
  }
}
