import { create, FunError, memorySink, open, picture, throwIfAborted } from "funtools-ts";
import { writeSample } from "../../../../scripts/sample.mjs";
import { includeName } from "../names.js";
import type { ArgumentOf, Method, ResultOf } from "../protocol.js";
import { countsOf } from "./counts.js";
import { saveLightCurve, saveSelection, saveSpectrum } from "./downloads.js";
import { examplesOf } from "./examples.js";
import { check, languagesOf } from "./filters.js";
import { frameOf } from "./frame.js";
import { plotOf } from "./histogram.js";
import { locate, valueReader } from "./pointer.js";
import { holdsRegions, readRegions, saveRegions } from "./region-files.js";
import { rowsOf } from "./rows.js";
import { closing, Session } from "./session.js";

export type Service = { [M in Method]: (argument: ArgumentOf<M>, signal: AbortSignal) => Promise<ResultOf<M>> };

export function createService(onWarning: (message: string) => void): Service {
  let current: Session | undefined;
  const regionFiles = new Map<string, File>();
  const valueAt = valueReader();
  const session = (): Session => {
    if (!current) throw new FunError("BAD_STATE", "no file is open");
    return current;
  };
  return {
    async sample(count) {
      const sink = memorySink("events.fits");
      await writeSample(await create(sink), count);
      return new File([sink.bytes], sink.name);
    },

    async sort(files) {
      const [data, regions]: File[][] = [[], []];
      for (const file of files)
        ((await holdsRegions(file, current !== undefined || files.length > 1)) ? regions : data).push(file);
      for (const file of regions) regionFiles.set(file.name, file).set(includeName(file.name), file);
      return { data, regions };
    },

    async open(file, signal) {
      let spare: Session | undefined = new Session(file, regionFiles, onWarning);
      try {
        const info = await spare.start();
        throwIfAborted(signal);
        [current, spare] = [spare, current];
        return info;
      } finally {
        await spare?.close();
      }
    },

    frame: (request, signal) => frameOf(session(), request, signal),
    check: (query) => check(session(), query),
    languages: (query) => languagesOf(session(), query),
    examples: (request, signal) => examplesOf(session(), request, signal),
    locate: (request) => locate(session(), request),
    value: (request, signal) => valueAt(session(), request, signal),

    picture: ({ query, look }, signal) => session().use(query, (handle) => picture(handle, { ...look, signal })),
    async legend(look) {
      const ramp = await open(
        Uint8Array.from({ length: 256 }, (_, value) => value),
        { format: "ARRAY(b256.1)" },
      );
      return closing(ramp, () => picture(ramp, { ...look, min: 0, max: 255 }));
    },
    header: (extension) =>
      session().use({ extension }, async ({ header }) => header.toString().replace(/[^]{80}/g, "$&\n")),
    rows: (query, signal) => session().use(query, (handle) => rowsOf(handle, signal)),
    histogram: (request, signal) => plotOf(session(), request, signal),
    counts: (request, signal) => countsOf(session(), request, signal),

    readRegions: (request) => readRegions(session(), request),
    saveRegions: (request) => saveRegions(session(), request),
    save: (request, signal) => saveSelection(session(), request, signal),
    spectrum: (request, signal) => saveSpectrum(session(), request, signal),
    lightCurve: (request, signal) => saveLightCurve(session(), request, signal),
  };
}
