// The distortion tables that go with the images of an output.

import { makeCard } from "../model/card.js";
import type { Handle } from "../model/handle.js";
import type { Header } from "../model/header.js";
import { bytesOf } from "../model/numeric.js";
import { descriptiveCards } from "../model/structure.js";
import { namesOf } from "../read/distortion-tables.js";
import type { DistortionTable } from "../model/grid.js";

/** An input's extension, to be copied as it is, or written anew with other shifts. */
export interface KeptTable {
  readonly source: Handle;
  readonly anew?: { readonly header: Header; readonly table: DistortionTable };
}

export function extensionName(header: Header): string {
  return `${header.string("EXTNAME")?.trim()} ${header.number("EXTVER", 1)}`;
}

/**
 * Adds an image's tables to `kept`, by name and version. Where they are `moved` to other pixels, or their version
 * `isTaken` by another table, they are written anew, and the image's `cards` are made to name them.
 */
export async function keepTables(
  kept: Map<string, KeptTable>,
  input: Handle,
  tables: readonly DistortionTable[],
  { cards, moved, isTaken }: { cards: Header | undefined; moved: boolean; isTaken: boolean },
): Promise<void> {
  for await (const source of input.extensions()) {
    for (const table of tables.filter(({ index }) => index === source.index)) {
      const taken = isTaken || kept.has(extensionName(source.header));
      const header = cards && (moved || taken) ? rewritten(source.header, table, cards, taken) : undefined;
      const name = extensionName(header ?? source.header);
      if (!kept.has(name)) kept.set(name, { source: source.duplicate(), anew: header && { header, table } });
    }
    if (tables.every(({ index }) => index <= source.index)) return;
  }
}

function rewritten(old: Header, table: DistortionTable, cards: Header, renumber: boolean): Header {
  const { key, origin, step, shifts } = table;
  const header = descriptiveCards(old).filter((card) => !/^DATAM(IN|AX)$/.test(card.key));
  for (const [i, first] of origin.entries()) {
    const value = first - 1 + header.number(`CRPIX${i + 1}`, 0) * step[i];
    header.set(`CRVAL${i + 1}`, value, undefined, { real: true });
    header.set(`CDELT${i + 1}`, step[i], undefined, { real: true });
  }
  // A file that is appended to may hold any versions, so a new one is a hash: only equal tables share it.
  const hash = (sum: number, byte: number): number => (sum * 257 + byte) % 999_999_937;
  const version = renumber
    ? 1000 + bytesOf(shifts).reduce(hash, bytesOf(Float64Array.of(...origin, ...step)).reduce(hash, 1))
    : header.number("EXTVER", 1);
  header.set("EXTVER", version);

  const record = namesOf(key)[1];
  if (!cards.has(key)) cards.delete("AXISCORR");
  cards.set(key, "Lookup");
  cards.delete(record);
  for (const text of [`EXTVER: ${version}`, "NAXES: 2", "AXIS.1: 1", "AXIS.2: 2"]) cards.add(makeCard(record, text));
  return header;
}
