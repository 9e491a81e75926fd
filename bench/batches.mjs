// Sums two columns through batches() with reuse, beside a bare DataView loop over the same file.
//   node bench/batches.mjs events.fits [COLUMN COLUMN]
// It fails if the sums differ, or if batches() takes more than twice as long.
import { closeSync, openSync, readSync } from "node:fs";
import { packedLayout } from "@funtools-ts/core";
import { indexOfColumn, infoOf, open } from "funtools-ts";

const [file, first = "X", second = "Y"] = process.argv.slice(2);
const ROUNDS = 7;
const GETTERS = { u8: "getUint8", i16: "getInt16", i32: "getInt32", f32: "getFloat32", f64: "getFloat64" };

/** The loop that one would write for this very file, with its offsets and types as constants. */
async function bareLoop() {
  const events = await open(file);
  const { columns, rowCount } = events;
  const { dataOffset, rowBytes } = infoOf(events);
  await events.close();
  const { offsets } = packedLayout(columns, false);
  const terms = [first, second]
    .map((name) => indexOfColumn(columns, name))
    .map((i) => `view.${GETTERS[columns[i].type]}(at + ${offsets[i]})`);
  const sumOf = new Function(
    "view",
    "end",
    `let sum = 0; for (let at = 0; at < end; at += ${rowBytes}) sum += ${terms.join(" + ")}; return sum;`,
  );
  return () => {
    const descriptor = openSync(file, "r");
    const view = new DataView(new ArrayBuffer(Math.floor(2 ** 20 / rowBytes) * rowBytes));
    let sum = 0;
    for (let done = 0, size = rowCount * rowBytes; done < size; ) {
      const got = readSync(descriptor, view, 0, Math.min(view.byteLength, size - done), dataOffset + done);
      sum += sumOf(view, got);
      done += got;
    }
    closeSync(descriptor);
    return sum;
  };
}

function sumOfPairs(a, b) {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] + b[i];
  return sum;
}

async function throughBatches(type) {
  const events = await open(file);
  let sum = 0;
  for await (const { columns } of events.batches({ [first]: type, [second]: type }, { reuse: true })) {
    sum += sumOfPairs(columns[first], columns[second]);
  }
  await events.close();
  return sum;
}

const ways = [
  { name: "bare DataView loop", run: await bareLoop() },
  { name: 'batches() as "f64"', run: () => throughBatches("f64") },
  { name: 'batches() as "auto"', run: () => throughBatches("auto") },
].map((way) => ({ ...way, times: [] }));

for (let round = 0; round < ROUNDS; round++) {
  for (const way of ways) {
    const start = process.cpuUsage();
    way.sum = await way.run();
    const { user, system } = process.cpuUsage(start);
    way.times.push((user + system) / 1000);
  }
}
const median = ({ times }) => times.toSorted((a, b) => a - b)[ROUNDS >> 1];
for (const way of ways) {
  const ratio = median(way) / median(ways[0]);
  console.log(
    `${way.name.padEnd(22)} ${median(way).toFixed(0).padStart(6)} ms of CPU  ${ratio.toFixed(2)}x  sum ${way.sum}`,
  );
  if (ratio > 2 || !(Math.abs(way.sum - ways[0].sum) <= 1e-9 * Math.abs(way.sum))) process.exitCode = 1;
}
