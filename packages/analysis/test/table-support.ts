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

export async function pixelsOf(image: Handle) {
  return Array.from((await image.image({ type: "f64" })).data);
}
