// Prints the number of events and their mean PI in each region. Region 0 is all that lies outside.
//   node region-numbers.mjs "events.fits[annulus(512,512,0,30,n=3)]"
import { open } from "funtools-ts";

const events = await open(process.argv[2]);
const totals = new Map();
try {
  for await (const { length, columns } of events.batches({ $region: "i32", pi: "f64" }, { transparent: true })) {
    for (let i = 0; i < length; i++) {
      const region = columns.$region[i];
      if (!totals.has(region)) totals.set(region, { count: 0, sum: 0 });
      totals.get(region).count++;
      totals.get(region).sum += columns.pi[i];
    }
  }
} finally {
  await events.close();
}
for (const [region, { count, sum }] of [...totals].sort(([a], [b]) => a - b)) {
  console.log(region, count, (sum / count).toFixed(2));
}
