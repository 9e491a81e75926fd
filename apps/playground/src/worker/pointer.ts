// What lies under the pointer.

import { areSkyColumns, distortionTables, type Frame, frameName, type Image, readWcs, skyColumnsAt } from "funtools-ts";
import type { ArgumentOf, Pair } from "../protocol.js";
import type { Session } from "./session.js";

export function locate(session: Session, { query, pixel, point }: ArgumentOf<"locate">): Promise<string[]> {
  return session.use(query, async (handle) => {
    const { header, plane } = handle.grid({ section: "1:1,1:1" });
    const wcs = readWcs(header, { tables: await distortionTables(handle) });
    if (wcs?.celestial) return positionText(wcs.toWorld(...pixel), wcs.frame);
    // A catalogue is binned on the angles themselves.
    const [lon, lat] = plane.axes.map(({ column }) => column);
    if (plane.axes.length !== 2 || !areSkyColumns(handle, lon, lat)) return [];
    const inDegrees = [lon, lat].every((column) => /^(deg|$)/i.test(handle.columns[column].unit ?? ""));
    return inDegrees ? positionText(point, skyColumnsAt(handle, lon, lat).frame ?? { system: "icrs" }) : [];
  });
}

function positionText([longitude, lat]: Pair, frame: Frame | undefined): string[] {
  if (!(Number.isFinite(longitude) && Math.abs(lat) <= 90)) return [];
  const lon = (longitude + 360) % 360;
  const first = /^(fk|icrs)/.test(frame?.system ?? "") ? sexagesimal(lon / 15, 2, 24) : sexagesimal(lon, 1, 360);
  const second = (lat < 0 ? "-" : "+") + sexagesimal(Math.abs(lat), 1, 360);
  return [`${frame ? frameName(frame).toUpperCase() : ""} ${first} ${second}`, `${lon.toFixed(5)}° ${lat.toFixed(5)}°`];
}

/** It is rounded as a whole, so that 59.999 seconds carry. */
function sexagesimal(value: number, decimals: number, turn: number): string {
  const second = 10 ** decimals;
  const parts = Math.round(value * 3600 * second) % (turn * 3600 * second);
  const whole = [parts / (3600 * second), (parts / (60 * second)) % 60].map((part) => String(Math.floor(part)));
  const seconds = ((parts % (60 * second)) / second).toFixed(decimals).padStart(decimals + 3, "0");
  return [...whole.map((part) => part.padStart(2, "0")), seconds].join(":");
}

/** It keeps the last image, so that a table is not binned again at each move. */
export function valueReader(): (
  session: Session,
  request: ArgumentOf<"value">,
  signal: AbortSignal,
) => Promise<number | null> {
  let last: { session: Session; key: string; image: Image } | undefined;
  return async (session, { query, at: [x, y] }, signal) => {
    const key = JSON.stringify(query);
    if (last?.session !== session || last.key !== key) {
      const type = query.extension.kind === "image" ? "f64" : undefined;
      last = { session, key, image: await session.use(query, (handle) => handle.image({ type, signal })) };
    }
    const value = Number(last.image.data[y * last.image.width + x]);
    return Number.isNaN(value) ? null : value;
  };
}
