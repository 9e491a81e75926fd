// The results. Each process adds to a file of its own, since a shared file system has no safe append and no sure lock.
// An entry is a line of JSON, the bytes that the row printed, and a line with a checksum of both.

import { createHash, type Hash, randomUUID } from "node:crypto";
import { closeSync, existsSync, openSync, writeFileSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { resolve } from "node:path";
import { PIECE_BYTES, Reader, stampOf } from "./files.js";
import type { Folder, Run } from "./folder.js";
import { KeyTable, keyOf } from "./key-table.js";

export interface Outcome {
  /** Why the row failed, if it did. */
  readonly cause?: string | undefined;
  /** The files that it read, each with its stamp. */
  readonly inputs?: readonly (readonly [path: string, stamp: string])[];
  /** The files that it made or replaced. */
  readonly outputs?: readonly string[];
}

interface Heading extends Outcome {
  readonly key: string;
  readonly bytes: number;
}

export interface Entry extends Heading {
  readonly run: number;
  /** What the row printed. Each piece lasts until the next, and all until another entry is asked for. */
  printed(): Iterable<Uint8Array>;
}

const checksum = (hash: Hash): string => hash.digest("hex").slice(0, 16);

export class Journal {
  private syncing: Promise<void> | undefined;
  private dirty = false;
  private failure: Error | undefined;

  private constructor(private readonly file: FileHandle) {}

  static async create({ folder, number }: Run, task: number): Promise<Journal> {
    return new Journal(await open(folder.path("results", `${number}-${task}-${randomUUID().slice(0, 8)}.log`), "ax"));
  }

  add(heading: Heading, printed: Iterable<Uint8Array>): void {
    if (this.failure) throw this.failure;
    let pending = Buffer.from(`${JSON.stringify(heading)}\n`);
    const hash = createHash("sha256").update(pending);
    for (const piece of printed) {
      hash.update(piece);
      pending = Buffer.concat([pending, piece]);
      if (pending.length < PIECE_BYTES) continue;
      writeFileSync(this.file.fd, pending);
      pending = Buffer.alloc(0);
    }
    writeFileSync(this.file.fd, Buffer.concat([pending, Buffer.from(`${checksum(hash)}\n`)]));
    this.dirty = true;
    this.syncing ??= this.sync();
  }

  async close(): Promise<void> {
    await this.syncing;
    await this.file.close();
    if (this.failure) throw this.failure;
  }

  /** Sends the entries to the disk while the next rows run, as a node may lose its power. */
  private async sync(): Promise<void> {
    while (this.dirty) {
      this.dirty = false;
      await this.file.datasync().catch((error: unknown) => (this.failure = error as Error));
    }
    this.syncing = undefined;
  }
}

/** An entry's place is its position in its file, plus this much for each file before that. */
const FILE_SPAN = 2 ** 38;
const MOST_OPEN = 16;
/** Two rows of one run wrote the file, and either may have been the last. */
const CONTESTED = -1;

/** Finds the latest whole entry of each row. One that a kill cut short does not count. */
export class Results {
  /** The entries of the run that was named last in `refresh`. */
  fresh = 0;
  private readonly files: { readonly name: string; readonly run: number; read: number }[] = [];
  private readonly places = new KeyTable();
  /** For each output, the place of the entry that wrote it last. */
  private readonly writers = new KeyTable();
  private readonly readers = new Map<number, Reader>();

  constructor(
    private readonly folder: Folder,
    /** The start of the names of the files to read. */
    private readonly prefix = "",
  ) {}

  /** Reads what was added since the last call. */
  refresh(current?: Run): this {
    // A file that is opened anew shows what other nodes have written.
    this.close();
    const known = new Set(this.files.map(({ name }) => name));
    const names = this.folder.list("results").filter((name) => /^\d+-.*\.log$/.test(name) && !known.has(name));
    const found = names.filter((name) => name.startsWith(this.prefix)).sort();
    this.files.push(...found.map((name) => ({ name, run: Number.parseInt(name, 10), read: 0 })));
    for (const [index, file] of this.files.entries()) {
      const reader = this.reader(index);
      reader.position = file.read;
      for (let heading; (heading = wholeEntry(reader)); file.read = reader.position) {
        this.note(heading, index * FILE_SPAN + file.read);
        if (file.run === current?.number) this.fresh++;
      }
    }
    return this;
  }

  get(key: string): Entry | undefined {
    const place = this.places.get(key);
    if (place === undefined) return undefined;
    const reader = this.reader(Math.floor(place / FILE_SPAN));
    reader.position = place % FILE_SPAN;
    const heading = JSON.parse(reader.line() ?? "") as Heading;
    const start = reader.position;
    const printed = (): Iterable<Uint8Array> => {
      reader.position = start;
      return reader.pieces(heading.bytes);
    };
    return { ...heading, run: this.runAt(place), printed };
  }

  /** An output of the entry that another row or another command has replaced. */
  lostOutput({ key, outputs = [] }: Entry): string | undefined {
    const place = this.places.get(key);
    return outputs.find((path) => this.writers.get(outputKey(path)) !== place);
  }

  /** Whether a row is done, with its inputs unchanged and its outputs in place. */
  stands(key: string): boolean {
    const entry = this.get(key);
    if (!entry || entry.cause !== undefined || this.lostOutput(entry) !== undefined) return false;
    const { inputs = [], outputs = [] } = entry;
    return inputs.every(([path, stamp]) => stampOf(path) === stamp) && outputs.every((path) => existsSync(path));
  }

  close(): void {
    for (const { descriptor } of this.readers.values()) closeSync(descriptor);
    this.readers.clear();
  }

  private note({ key, cause, outputs = [] }: Heading, place: number): void {
    const [run, old] = [this.runAt(place), this.places.get(key)];
    // Of two tries in one run, the one that succeeded counts.
    if (old !== undefined && this.runAt(old) >= (cause === undefined ? run + 1 : run)) return;
    this.places.set(key, place);
    for (const output of outputs.map(outputKey)) {
      const other = this.writers.get(output);
      const otherRun = other === undefined ? 0 : other < 0 ? other / CONTESTED : this.runAt(other);
      if (otherRun < run || other === old) this.writers.set(output, place);
      else if (otherRun === run) this.writers.set(output, CONTESTED * run);
    }
  }

  private runAt(place: number): number {
    return this.files[Math.floor(place / FILE_SPAN)].run;
  }

  private reader(index: number): Reader {
    let reader = this.readers.get(index);
    if (reader) return reader;
    if (this.readers.size >= MOST_OPEN) this.close();
    reader = new Reader(openSync(this.folder.path("results", this.files[index].name), "r"));
    this.readers.set(index, reader);
    return reader;
  }
}

const outputKey = (path: string): string => keyOf(resolve(path));

function wholeEntry(reader: Reader): Heading | undefined {
  const line = reader.line() ?? "";
  let heading: Heading | null;
  try {
    heading = JSON.parse(line) as Heading | null;
  } catch {
    return undefined;
  }
  if (!heading) return undefined;
  const hash = createHash("sha256").update(`${line}\n`);
  for (const piece of reader.pieces(heading.bytes)) hash.update(piece);
  return reader.line() === checksum(hash) ? heading : undefined;
}
