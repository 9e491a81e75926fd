import type { FormatPlugin, StoredExtension } from "@funtools-ts/core";
import type { ChecksumReport } from "./checksum.js";
import { startsPrimary } from "./signature.js";

export type { ChecksumReport } from "./checksum.js";

/** FITS images and tables. It is the format of an output whose name picks no other. */
export function fits(): FormatPlugin {
  return {
    kind: "format",
    name: "fits",
    apiVersion: 1,
    suffixes: [".fits", ".fit", ".fts", ".fz"],
    defaultOutput: true,
    sniff: startsPrimary,
    load: async () => ({
      open: async (source, context) => (await import("./dataset.js")).openFits(source, context.host),
      createWriter: async (sink, context) => (await import("./write/writer.js")).createWriter(sink, context),
    }),
  };
}

/** Tests the CHECKSUM and DATASUM cards of `handle.extension.stored` against its bytes. */
export async function verifyChecksums(stored: StoredExtension): Promise<ChecksumReport> {
  return (await import("./checksum.js")).verify(stored);
}
