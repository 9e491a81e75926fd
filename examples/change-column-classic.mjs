// change-column.mjs as a C program would have it.
//   node change-column-classic.mjs events.fits out.fits 1.05
import * as F from "funtools-ts/classic";

const [input, output, gain] = process.argv.slice(2);
const fun = await F.FunOpen(input, "rC");
const out = await F.FunOpen(output, "w", fun);
await F.FunParamPutd(out, "GAIN", 0, Number(gain), 4, "applied to ENERGY", 1);
F.FunColumnSelect(fun, "merge=update", ["energy", "D", "rw"]);
for (let batch; (batch = await F.FunTableRowGet(fun, null, 8192)); ) {
  for (const row of batch.rows) row.energy *= Number(gain);
  await F.FunTableRowPut(out, batch.rows, batch.nrow, 0);
}
await F.FunClose(out);
await F.FunClose(fun);
