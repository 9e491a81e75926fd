import { type Header, isFunError } from "@funtools-ts/core";

/** The sides of a pixel in degrees. As in the C tools, any CTYPE counts as a WCS, and linear axes as degrees. */
export async function pixelSizeOf(header: Header): Promise<readonly [x: number, y: number] | undefined> {
  if (!header.string("CTYPE1")) return undefined;
  const { readWcs } = await import("@funtools-ts/wcs");
  try {
    return readWcs(header)?.scale;
  } catch (error) {
    if (!isFunError(error, "UNSUPPORTED")) throw error;
    // The size at the reference point is the same in any projection, so one that we lack need not stop the count.
    return readWcs(header.filter(({ key }) => /^(CDELT\d|CROTA\d|CRPIX\d|CRVAL\d|(CD|PC)\d_\d)$/.test(key)))?.scale;
  }
}
