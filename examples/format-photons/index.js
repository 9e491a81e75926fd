// A format for a made-up camera. All numbers are little-endian:
//   "PHOT", the number of photons (u32), the side of the detector (u32), and then x, y (u16) and energy (f32) of each.
import {
  decodeLatin1,
  FunError,
  Header,
  packedLayout,
  readExactly,
  scanRecords,
  tableHeader,
  viewOf,
} from "@funtools-ts/core";

const HEAD_BYTES = 12;
const isPhotonFile = (head) => decodeLatin1(head.subarray(0, 4)) === "PHOT";

async function open(source) {
  const head = await readExactly(source, 0, HEAD_BYTES, "its header");
  if (!isPhotonFile(head)) throw new FunError("BAD_DATA", "the file does not start with PHOT");
  const rowCount = viewOf(head).getUint32(4, true);
  const side = viewOf(head).getUint32(8, true);

  // The limits let the table be binned into an image.
  const columns = [
    { name: "X", type: "u16", repeat: 1, min: 1, max: side },
    { name: "Y", type: "u16", repeat: 1, min: 1, max: side },
    { name: "ENERGY", type: "f32", repeat: 1, unit: "keV" },
  ];
  const records = { ...packedLayout(columns, true), start: HEAD_BYTES, count: rowCount };
  const table = {
    kind: "table",
    columns,
    rowCount,
    header: tableHeader(columns, { rowCount, cards: Header.from({ EXTNAME: "EVENTS", INSTRUME: "PHOT" }).cards }),
    scan: (request) => scanRecords(source, records, request),
  };
  return { first: 1, extension: async (index) => (index === 1 ? table : undefined) };
}

/** @returns {import("@funtools-ts/core").FormatPlugin} */
export default function photons() {
  return {
    kind: "format",
    name: "photons",
    apiVersion: 1,
    suffixes: [".phot"],
    sniff: isPhotonFile,
    load: async () => ({ open }),
  };
}
