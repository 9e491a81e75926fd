import { type DistortionTable, type Grid, TABLE_KEY } from "../model/grid.js";
import type { Handle } from "../model/handle.js";
import type { Header } from "../model/header.js";

/** For the card that names a table: its extension's name, and the key of the records that say more. */
export function namesOf(key: string): [extension: string, record: string] {
  return key.startsWith("CP") ? ["WCSDVARR", key.replace("CPDIS", "DP")] : ["D2IMARR", key.replace("DIS", "")];
}

interface Wanted {
  readonly key: string;
  readonly version: number;
  /** The table's first axis runs along y. */
  readonly transposed: boolean;
}

function wantedBy(header: Header, key: string): Wanted | [] {
  if (key === "AXISCORR") {
    const axis = header.number(key);
    return header.has(`D2IMDIS${axis}`) ? [] : { key: `D2IMDIS${axis}`, version: 1, transposed: axis === 2 };
  }
  if (!TABLE_KEY.test(key) || header.string(key)?.trim().toUpperCase() !== "LOOKUP") return [];
  // Records are cards of one key, as in DP1 = 'EXTVER: 2'.
  const records = header.cards
    .filter((card) => card.key === namesOf(key)[1])
    .map(({ literal }) => literal.toUpperCase().split(":"));
  const field = (name: string): number => Number(records.find(([own]) => own.trim() === name)?.[1]);
  return { key, version: field("EXTVER") || 1, transposed: field("AXIS.1") === 2 };
}

export async function readTables(
  image: Pick<Handle, "header" | "extensions">,
  grid: Grid | undefined,
): Promise<DistortionTable[]> {
  const wanted = new Set(image.header.cards.flatMap(({ key }) => wantedBy(image.header, key)));
  const tables: DistortionTable[] = [];
  for await (const other of wanted.size > 0 ? image.extensions() : []) {
    const [name, version] = [other.header.string("EXTNAME")?.trim().toUpperCase(), other.header.number("EXTVER", 1)];
    for (const one of wanted) {
      if (other.kind !== "image" || name !== namesOf(one.key)[0] || version !== one.version) continue;
      tables.push(await readTable(other, one, grid));
      wanted.delete(one);
    }
    if (wanted.size === 0) break;
  }
  return tables;
}

async function readTable(table: Handle, { key, transposed }: Wanted, grid: Grid | undefined): Promise<DistortionTable> {
  const { header, index } = table;
  const { data, width, height } = await table.image({ type: "f64" });
  const { x0 = 1, y0 = 1, block = 1 } = grid ?? {};
  const [x, y] = [x0, y0].map((first, axis) => {
    const n = header.number("NAXIS") === 1 ? 1 : axis + 1;
    const step = header.number(`CDELT${n}`) || 1;
    // As astropy 5 places the nodes: counted from 0, node CRPIX lies on pixel CRVAL.
    const origin = header.number(`CRVAL${n}`, 0) + 1 - header.number(`CRPIX${n}`, 0) * step;
    return { origin: (origin - first + 0.5) / block + 0.5, step: step / block };
  });
  return {
    key,
    index,
    shape: transposed ? [height, width] : [width, height],
    origin: [x.origin, y.origin],
    step: [x.step, y.step],
    shifts: data.map((_, at) => data[transposed ? (at % height) * width + Math.floor(at / height) : at] / block),
  };
}
