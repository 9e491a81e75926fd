import { descriptiveCards, FunError, type Handle, type Header } from "@funtools-ts/core";

/** A response's EBOUNDS table. */
export interface ResponseChannels {
  readonly file: string;
  readonly header: Header;
  readonly unit: string;
  readonly channels: Int32Array;
  /** The energies from and to which each channel reaches. */
  readonly low: Float32Array;
  readonly high: Float32Array;
}

/** Reads the channels of an RMF, whichever of its extensions is open. */
export async function readResponse(response: Handle): Promise<ResponseChannels> {
  const { file } = response.spec;
  for await (const table of response.extensions()) {
    if (
      ![table.header.string("EXTNAME"), table.header.string("HDUCLAS2")].some(
        (name) => name?.toUpperCase() === "EBOUNDS",
      )
    )
      continue;
    const rows = [];
    for await (const row of table.rows({ channel: "i32", e_min: "f32", e_max: "f32" })) rows.push(row);
    return {
      file,
      header: descriptiveCards(table.header).filter(
        ({ key, type }) => type !== "commentary" && !/^(CHECKSUM|DATASUM)$/.test(key),
      ),
      unit: table.columns.find(({ name }) => /^E_MIN$/i.test(name))?.unit ?? "keV",
      channels: Int32Array.from(rows, (row) => row.channel),
      low: Float32Array.from(rows, (row) => row.e_min),
      high: Float32Array.from(rows, (row) => row.e_max),
    };
  }
  throw new FunError("NO_EXTENSION", "it is no response, as it has no EBOUNDS extension with the channels", { file });
}
