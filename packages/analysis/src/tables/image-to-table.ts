import { type Column, FunError, type Handle, type Output, stridedOf, type TaskOptions } from "@funtools-ts/core";
import { type GridOptions, positionKeywords } from "@funtools-ts/core/internal";

export interface ImageToTableOptions extends Pick<GridOptions, "section" | "block">, TaskOptions {
  /**
   * `values`, the default, writes X, Y and VALUE for each pixel that is neither 0 nor undefined, and `all` for every
   * pixel. `events` writes X and Y once for each count, with a value rounded to the nearest.
   */
  readonly rows?: "values" | "all" | "events" | undefined;
}

const BATCH_ROWS = 2 ** 16;
const MOST_EVENTS = 2 ** 31 - 1;

/** Writes an image's pixels as the rows of a table, with positions counted from 1 in its section, and its WCS. */
export async function imageToTable(input: Handle, output: Output, options: ImageToTableOptions = {}): Promise<void> {
  const { rows = "values", ...reading } = options;
  const grid = input.grid(reading);
  const names = ["X", "Y"].slice(0, grid.shape.length);
  // Without its distortion the WCS would give wrong positions.
  const isDistorted = grid.header.cards.some(({ key }) => /^(A_ORDER|(C[PQ]|D2IM)DIS[12])$/.test(key));
  const keywords = isDistorted ? [] : positionKeywords(grid.header, names);
  const columns = names.map(
    (name, i): Column => ({ name, type: "i32", repeat: 1, min: 1, max: grid.shape[i], keywords: keywords[i] }),
  );
  if (rows !== "events") columns.push({ name: "VALUE", type: "f64", repeat: 1, unit: grid.header.string("BUNIT") });
  if (isDistorted) input.context.host.warn(`${input.name}: the WCS is left out, as a table cannot hold its distortion`);
  const table = await output.table(columns);

  const [xs, ys, values] = [new Int32Array(BATCH_ROWS), new Int32Array(BATCH_ROWS), new Float64Array(BATCH_ROWS)];
  const data = [...[xs, ys].slice(0, names.length), ...(rows === "events" ? [] : [values])].map((a) => stridedOf(a));
  let length = 0;
  for await (const band of input.imageRows({ ...reading, type: "f64" })) {
    for (let y = 0, at = 0; y < band.height; y++) {
      for (let x = 0; x < band.width; x++) {
        const value = band.data[at++];
        const copies = rows === "events" ? Math.floor(value + 0.5) : rows === "all" || value < 0 || value > 0 ? 1 : 0;
        if (copies > MOST_EVENTS) {
          const pixel = `pixel ${x + 1},${band.firstRow + y + 1}`;
          throw new FunError("LIMIT", `${pixel} holds ${value}, too many for one row a count`, { file: input.name });
        }
        for (let copy = 0; copy < copies; copy++) {
          xs[length] = x + 1;
          ys[length] = band.firstRow + y + 1;
          values[length] = value;
          if (++length < BATCH_ROWS) continue;
          await table.writeBatch({ firstRow: 0, length, columns: data });
          length = 0;
        }
      }
    }
  }
  if (length > 0) await table.writeBatch({ firstRow: 0, length, columns: data });
}
