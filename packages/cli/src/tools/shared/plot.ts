// What funhist and funcnts share for --plot.

import type { OptionTable } from "../../tool.js";
import { usageError } from "../../framework/arguments.js";

export const PLOT_OPTIONS = {
  plot: { value: "FILE", help: "also draw the results, with error bars, in an SVG file" },
  log: { help: "give the plot a logarithmic vertical axis" },
} as const satisfies OptionTable;

/** Call it before the work. The suffix is required, so that a slip of the operands cannot overwrite data. */
export function checkPlotOptions({ plot, log }: { readonly plot: string | undefined; readonly log: boolean }): void {
  if (log && plot === undefined) throw usageError("--log needs --plot FILE.svg");
  if (plot !== undefined && !/\.svg$/i.test(plot)) {
    throw usageError(`--plot writes SVG, so its file must end in .svg, and ${plot} does not`);
  }
}
