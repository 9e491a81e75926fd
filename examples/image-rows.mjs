// Takes the square root of an image, or of a binned table, with only one band of rows in memory.
//   node image-rows.mjs "events.fits[*,*,4]" out.fits
import { create, open } from "funtools-ts";

const [input, output] = process.argv.slice(2);
const image = await open(input);
const out = await create(output, { reference: image });
try {
  const result = await out.image({ type: "f32" });
  for await (const { data, firstRow } of image.imageRows({ type: "f32" })) {
    await result.writeRows(data.map(Math.sqrt), firstRow);
  }
  await out.close();
} finally {
  await out.abort();
  await image.close();
}
