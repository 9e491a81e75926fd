// A simulated X-ray observation, for the demo, the manual's examples and the playground. It runs in a browser too.

const [START, EXPOSURE, GAP] = [600_000_000, 20_000, [8000, 9000]];
/** Position, core radius in pixels, share of the events, and mean energy in eV. */
const SOURCES = [
  [512, 512, 14, 0.45, 1400],
  [640, 600, 3, 0.05, 900],
  [380, 660, 3, 0.03, 3200],
  [590, 350, 4, 0.02, 2000],
];

/** The minimal standard generator, so that every run gives the same file. */
function generator(state) {
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

function drawEvent(random) {
  let pick = random();
  const source = SOURCES.find(([, , , share]) => (pick -= share) < 0);
  const energy = Math.min(14_900, 200 - ((source?.[4] ?? 4000) / 2) * Math.log(random() * random()));
  if (!source) return [0.5 + 1023.9 * random(), 0.5 + 1023.9 * random(), energy];
  // A King profile, cut at 25 core radii.
  const radius = source[2] * Math.sqrt(1 / (1 - random() * (1 - 1 / 25)) ** 2 - 1);
  const angle = 2 * Math.PI * random();
  return [source[0] + radius * Math.cos(angle), source[1] + radius * Math.sin(angle), energy];
}

/** Writes an event list and its good times to an open output, and closes it. */
export async function writeSample(output, count = 100_000) {
  const random = generator(20240229);
  const good = EXPOSURE - (GAP[1] - GAP[0]);
  const cards = {
    OBJECT: "Simulated cluster",
    TSTART: START,
    TSTOP: START + EXPOSURE,
    ONTIME: good,
    LIVETIME: good,
    EXPOSURE: good,
    RADESYS: "FK5",
    EQUINOX: 2000,
    TUNIT1: "s",
    TUNIT6: "eV",
  };
  for (const [n, type, value, step] of [
    [2, "RA---TAN", 150, -1],
    [3, "DEC--TAN", 2, 1],
  ]) {
    Object.assign(cards, {
      [`TUNIT${n}`]: "pixel",
      [`TCTYP${n}`]: type,
      [`TCRVL${n}`]: value,
      [`TCRPX${n}`]: 512.5,
      [`TCDLT${n}`]: step / 3600,
    });
  }
  for (const [key, value] of Object.entries(cards)) output.header.set(key, value);

  const events = await output.table({ TIME: "D", X: "E:1024", Y: "E:1024", PHA: "J", PI: "J:1024", ENERGY: "E" });
  const [TIME, X, Y, PHA, PI, ENERGY] = Array.from({ length: 6 }, () => new Float64Array(count));
  for (let i = 0; i < count; i++) {
    const elapsed = (good * (i + random())) / count;
    TIME[i] = START + elapsed + (elapsed < GAP[0] ? 0 : GAP[1] - GAP[0]);
    [X[i], Y[i], ENERGY[i]] = drawEvent(random);
    PI[i] = Math.floor(ENERGY[i] / 14.6) + 1;
    PHA[i] = Math.floor((ENERGY[i] / 4) * (0.95 + 0.1 * random()));
  }
  await events.write({ TIME, X, Y, PHA, PI, ENERGY });

  output.endExtension();
  output.header.set("EXTNAME", "GTI");
  const times = await output.table({ START: "D", STOP: "D" });
  await times.write({ START: [START, START + GAP[1]], STOP: [START + GAP[0], START + EXPOSURE] });
  await output.close();
}
