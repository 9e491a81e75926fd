import { cellOf, cellReader, decodeString, layoutOf, stringBytes } from "@funtools-ts/core";
import { createToolkit, defaultPlugins, type Handle, memorySink, type Output, type ToolkitOptions } from "funtools-ts";

/** A toolkit that keeps its warnings, with short ways to write in memory and to read back. */
export function workbench(options: ToolkitOptions = {}) {
  const warnings: string[] = [];
  const toolkit = createToolkit(defaultPlugins(), { onWarning: (message) => warnings.push(message), ...options });
  async function written(write: (output: Output) => Promise<void>, reference?: Handle) {
    const sink = memorySink("out.fits");
    const output = await toolkit.create(sink, { reference });
    await write(output);
    await output.close();
    return toolkit.open(sink.bytes);
  }
  return { ...toolkit, warnings, written };
}

export async function rowsOf(table: Handle) {
  const rows: unknown[][] = [];
  for await (const row of table.rows()) {
    rows.push(Object.values(row).map((cell) => (typeof cell === "object" ? Array.from(cell) : cell)));
  }
  return rows;
}

/** The rows of a table without a filter, with vectors spread out, and null for each missing value. */
export async function cellsOf(table: Handle) {
  const rows: unknown[][] = [];
  for await (const batch of table.scan()) {
    for (let row = 0; row < batch.length; row++) {
      const cells = table.columns.flatMap((column, i): unknown[] => {
        const data = batch.columns[i];
        if (column.type === "string") return [decodeString(stringBytes(column, data, row))];
        if (column.type === "bool") return Array.from(cellOf(column, data, row), (byte) => (byte ? byte === 84 : null));
        const values = new Float64Array(layoutOf(column).count);
        cellReader(column, { count: values.length })(data, Uint32Array.of(row), 1, values);
        return Array.from(values, (value) => (Number.isNaN(value) ? null : value));
      });
      rows.push(cells);
    }
  }
  return rows;
}

export async function pixelsOf(image: Handle) {
  return Array.from((await image.image({ type: "f64" })).data);
}
