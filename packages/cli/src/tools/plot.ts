// What funhist and funcnts share for --plot.

import { FunError, type Toolkit } from "@funtools-ts/core";
import type { OptionTable } from "../tool.js";

export const PLOT_OPTIONS = {
  plot: { value: "FILE", help: "also draw the results, with error bars, in an SVG file" },
  log: { help: "give the plot a logarithmic vertical axis" },
} as const satisfies OptionTable;

/** Call it before the work. The suffix is required, so that a slip of the operands cannot overwrite data. */
export function checkPlotOptions({ plot, log }: { readonly plot: string | undefined; readonly log: boolean }): void {
  if (log && plot === undefined) throw new FunError("BAD_ARGUMENT", "--log needs --plot FILE.svg");
  if (plot !== undefined && !/\.svg$/i.test(plot)) {
    throw new FunError("BAD_ARGUMENT", `--plot writes SVG, so its file must end in .svg, and ${plot} does not`);
  }
}

export async function savePlot(toolkit: Toolkit, name: string, svg: string): Promise<void> {
  const sink = await toolkit.sink(name);
  try {
    await sink.write(new TextEncoder().encode(svg));
    await sink.close();
  } catch (error) {
    await sink.abort();
    throw error;
  }
}
