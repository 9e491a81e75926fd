// Multiplies one column by a gain. All other columns, the header and the other extensions pass through.
//   node change-column.mjs events.fits out.fits 1.05
import { create, open } from "funtools-ts";

const [input, output, gain] = process.argv.slice(2);
const events = await open(input, { copyOthers: true });
const out = await create(output, { reference: events });
try {
  out.header.set("GAIN", Number(gain), "applied to ENERGY");
  const table = await out.table({ energy: "f64" }, { merge: "update" });
  for await (const { columns, stored } of events.batches({ energy: "f64" }, { merge: true, reuse: true })) {
    await table.write({ energy: columns.energy.map((energy) => energy * Number(gain)) }, stored);
  }
  await out.close();
} finally {
  // After close() this does nothing. After an error it discards the output.
  await out.abort();
  await events.close();
}
