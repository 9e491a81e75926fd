import { type Card, FunError, type Host, isFunError, readChunks, type Source } from "@funtools-ts/core";
import type { ColumnRoom } from "./room.js";
import type { SchemaColumn, Vector } from "./vector.js";

/** The key of the file's metadata that holds the table's FITS header, as cards of 80 characters and then END. */
export const HEADER_KEY = "fits.header";

/** Names us as a file's writer, in a place that other programs do not copy when they write the table anew. */
export const WRITER = "funtools-ts";

/** The most that one page or buffer may expand to. Writers stay far below it, so a larger claim is damage. */
export const MOST_PART_BYTES = 2 ** 30;

/** What a file states about one field in one group of rows. */
export interface Statistics {
  readonly nulls?: number | undefined;
  readonly min?: number | bigint | undefined;
  readonly max?: number | bigint | undefined;
}

/** An open Arrow or Parquet file: groups of rows, in which each field can be read alone. */
export interface ColumnFile {
  readonly fields: readonly SchemaColumn[];
  readonly headerText: string | undefined;
  /** What another program says of the table, for a file without a FITS header. */
  readonly cards?: readonly Card[];
  /** Whether we wrote the file, so that its header is true of its values. */
  readonly isOurs: boolean;
  /** The rows in each group. */
  readonly groups: readonly number[];
  statistics(group: number, field: number): Statistics;
  /** With a `room` to decode into, a vector may last only until the next one. */
  read(group: number, field: number, room?: ColumnRoom): AsyncIterable<Vector>;
  /** The offsets of the vectors of a list, where those cost less than its values. */
  readonly listOffsets?: ((group: number, field: number) => AsyncIterable<Uint32Array>) | undefined;
}

export interface SizedSource extends Source {
  readonly size: number;
}

/** Both formats have their index at the end, so a pipe or a gzip file is copied first. Closing frees only that copy. */
export async function withRandomAccess(source: Source, host: Host): Promise<SizedSource> {
  const { name, size } = source;
  const read: Source["read"] = (into, position) => source.read(into, position);
  if (size !== undefined) return { name, size, access: "random", read, async close() {} };
  const copy = host.scratch();
  try {
    for await (const chunk of readChunks(source)) await copy.write(chunk);
  } catch (error) {
    await copy.close();
    throw error;
  }
  return {
    name,
    size: copy.size,
    access: "random",
    read: (into, at) => copy.read(into, at),
    close: () => copy.close(),
  };
}

/** The libraries, and our own checks, throw plain errors at bytes that make no sense. */
export function asDamage(error: unknown, what: string, file: string): FunError {
  if (isFunError(error)) return error;
  const cause = error instanceof Error ? error.message.split("\n")[0] : String(error);
  return new FunError("BAD_DATA", `${what} cannot be read: ${cause}`, { file, cause: error });
}

/** A count or a position from a file, which must be a whole number up to `most`. */
export function checked(value: number | bigint | undefined, most: number, what: string): number {
  const number = Number(value);
  if (!Number.isInteger(number) || number < 0 || number > most) throw new Error(`${what} is out of range`);
  return number;
}
