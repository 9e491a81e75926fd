import { plotCounts } from "@funtools-ts/analysis/plot";
import {
  counts,
  create,
  distortionTables,
  FunError,
  frameName,
  memorySink,
  open,
  picture,
  readWcs,
  throwIfAborted,
} from "funtools-ts";
import { writeSample } from "../../../../scripts/sample.mjs";
import type { ArgumentOf, Method, Query, ResultOf } from "../protocol.js";
import { frameOf } from "./frame.js";
import { plotOf } from "./histogram.js";
import { rowsOf } from "./rows.js";
import { closing, Session } from "./session.js";

export type Service = { [M in Method]: (argument: ArgumentOf<M>, signal: AbortSignal) => Promise<ResultOf<M>> };

export function createService(onWarning: (message: string) => void): Service {
  let current: Session | undefined;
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

    async open(file, signal) {
      let spare: Session | undefined = new Session(file, onWarning);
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

    locate: ({ query, pixel }) =>
      session().use(query, async (handle) => {
        const wcs = readWcs(handle.grid({ section: "1:1,1:1" }).header, { tables: await distortionTables(handle) });
        const position = wcs?.celestial ? wcs.toWorld(...pixel) : [NaN];
        if (position.some(Number.isNaN)) return "";
        return `${wcs?.frame ? frameName(wcs.frame).toUpperCase() : ""} ${position.map((angle) => `${angle.toFixed(5)}°`).join(" ")}`;
      }),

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
    async counts({ query, source, background, profile }, signal) {
      const result = await session().use(query, (handle) => counts(handle, { source, background, signal }));
      return { counts: result, svg: profile && plotCounts(result, { title: "", log: true, ...profile }) };
    },

    save: ({ query, name }, signal) =>
      session().useFile(query, async (input) => {
        const sink = memorySink(name);
        const output = await session().toolkit.create(sink, { reference: input });
        try {
          await (input.kind === "table" ? output.writeTable(input, { signal }) : output.writeImage(input, { signal }));
          await output.close();
        } catch (error) {
          await output.abort();
          throw error;
        }
        return new Blob([sink.bytes]);
      }),
  };
}

/** Compiles the filter alone, so that an error's place is in the text that was typed, and then as part of a name. */
async function check(session: Session, query: Query): Promise<null> {
  const { filter } = query;
  if (!filter) return null;
  await session.use({ ...query, filter: undefined }, async (handle) => {
    if (handle.kind === "image") await handle.pixelSelector(filter);
    else
      await handle
        .scan({ filter, columns: [], range: [0, 0] })
        [Symbol.asyncIterator]()
        .next();
  });
  return session.use(query, async () => null);
}
