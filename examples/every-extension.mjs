// Filters each table that has a given column, and copies all other extensions as they are.
//   node every-extension.mjs events.fits out.fits pi "pi > 500"
import { create, indexOfColumn, open } from "funtools-ts";

const [input, output, column, filter] = process.argv.slice(2);
const file = await open(input, { fallback: 0 });
const out = await create(output);
try {
  for await (const extension of file.extensions()) {
    const filtered = indexOfColumn(extension.columns, column) >= 0;
    out.setReference(extension);
    await (filtered ? out.writeTable(extension, { filter }) : out.copyReference());
    console.log(extension.index, extension.header.string("EXTNAME", "-"), filtered ? "filtered" : "copied");
  }
  await out.close();
} finally {
  await out.abort();
  await file.close();
}
