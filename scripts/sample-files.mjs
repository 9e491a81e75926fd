import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { create, open } from "funtools-ts";
import { writeSample } from "./sample.mjs";

/** Writes events.fits, and image.fits binned from it, into a folder. */
export async function writeSampleFiles(folder) {
  mkdirSync(folder, { recursive: true });
  await writeSample(await create(join(folder, "events.fits"), { literal: true }));
  const events = await open(join(folder, "events.fits"), { literal: true });
  const image = await create(join(folder, "image.fits"), { literal: true });
  await image.writeImage(events, { block: 4 });
  await image.close();
  await events.close();
}
