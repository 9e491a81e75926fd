// A file that is open: which format it has, and who holds it.

import type { Workers } from "../engine/job.js";
import { FunError, inFile, redactName } from "../errors.js";
import type { Handle } from "../model/handle.js";
import type { Dataset, Extension, FormatPlugin, PixelWindow, ScanRequest } from "../model/plugin.js";
import type { Source } from "../model/source.js";
import type { ExtensionId, Spec } from "../model/spec.js";
import { suggest } from "../model/suggest.js";

const HEAD_BYTES = 2880;
/** The first bytes of packed files that we do not read, by the program that unpacks them. */
const UNPACKERS = {
  bunzip2: /^BZh\d1AY&SY/,
  unxz: /^\xfd7zXZ/,
  unzstd: /^\(\xb5\/\xfd/,
  uncompress: /^\p{Cc}\x9d[\x89-\x90]/u,
  unzip: /^PK\p{Cc}{2}.\0/u,
};

/** Suffixes by which other programs expect another format than the default. */
const FOREIGN_SUFFIX = new RegExp(
  "\\.(jsonl?|ndjson|ya?ml|toml|xml|vot|votable|html?|te?xt|asc|ascii|ecsv|ipac|tbl|rdb|tex|md|csv|tsv|xlsx?|ods" +
    "|h5|hdf[45]?|he5|nc|asdf|npy|npz|pkl|mat|root|sqlite3?|db|duckdb|parquet|pq|arrows?|feather|orc|avro" +
    "|jpe?g|png|gif|tiff?|bmp|webp|svg|pdf|e?ps|zip|tar|tgz|bz2|xz|zst|7z)(\\.gz)?$",
  "i",
);

function byWord(formats: readonly FormatPlugin[], { format }: Spec): FormatPlugin | undefined {
  return format && formats.find(({ words }) => words?.includes(format.word));
}

function bySuffix(formats: readonly FormatPlugin[], name: string): FormatPlugin | undefined {
  const plain = redactName(name).toLowerCase().replace(/\.gz$/, "");
  return formats.find(({ suffixes }) => suffixes?.some((suffix) => plain.endsWith(suffix)));
}

/** A word wins over content, content over the suffix, and a guess comes last. */
export async function formatToRead(
  formats: readonly FormatPlugin[],
  spec: Spec,
  source: Source,
): Promise<FormatPlugin> {
  const named = byWord(formats, spec);
  if (named) return named;
  const buffer = new Uint8Array(HEAD_BYTES);
  const head = buffer.subarray(0, await source.read(buffer, 0));
  if (head.length === 0) throw new FunError("TRUNCATED", "the file is empty", { file: source.name });
  const sure = formats.find((plugin) => !plugin.lastResort && plugin.sniff?.(head));
  if (sure) return sure;
  const start = String.fromCharCode(...head.subarray(0, 10));
  const [unpacker] = Object.entries(UNPACKERS).find(([, mark]) => mark.test(start)) ?? [];
  const suffixed = bySuffix(formats, source.name);
  if (suffixed && !(unpacker && suffixed.sniff)) return suffixed;
  if (unpacker) {
    throw new FunError("UNKNOWN_FORMAT", `only gzip is unpacked here: run ${unpacker} first`, { file: source.name });
  }
  const guessed = formats.find((plugin) => plugin.lastResort && plugin.sniff?.(head));
  if (guessed) return guessed;
  const known = formats.map(({ name }) => name).join(", ") || "none";
  throw new FunError("UNKNOWN_FORMAT", `not a file of a known format (${known})`, { file: source.name });
}

export function formatToWrite(formats: readonly FormatPlugin[], spec: Spec, name: string | undefined): FormatPlugin {
  const found =
    name === undefined
      ? (byWord(formats, spec) ?? bySuffix(formats, spec.file) ?? defaultOutput(formats, spec.file))
      : formats.find((plugin) => plugin.name === name);
  if (found) return found;
  const names = formats.map((plugin) => plugin.name);
  const problem = name === undefined ? "the name picks no format" : `no format ${name}`;
  throw new FunError("UNKNOWN_FORMAT", `${problem}: ${suggest(name ?? "", names)}`, { file: spec.file });
}

function defaultOutput(formats: readonly FormatPlugin[], file: string): FormatPlugin | undefined {
  const found = formats.find((plugin) => plugin.defaultOutput);
  const suffix = FOREIGN_SUFFIX.exec(file)?.[1];
  if (!found || suffix === undefined) return found;
  const known = formats.flatMap(({ suffixes }) => suffixes?.[0] ?? []).join(", ");
  throw new FunError(
    "UNSUPPORTED",
    `no format is written as .${suffix}, and ${found.name} would be disguised by it: use ${known}`,
    { file },
  );
}

/** A dataset and its source, shared by all the handles on it. */
export class OpenFile {
  /** Workers that were started for a pass that has not begun. */
  idleWorkers: Workers | undefined;
  private users = 0;
  private kept = false;
  private readonly scanned = new Set<number>();

  constructor(
    readonly name: string,
    readonly format: string,
    readonly dataset: Dataset,
    readonly source: Source | undefined,
  ) {}

  get first(): number {
    return this.dataset.first ?? 0;
  }

  retain(): void {
    this.users++;
  }

  async release(): Promise<void> {
    if (--this.users > 0) return;
    this.idleWorkers?.stop();
    try {
      await this.dataset.close?.();
    } finally {
      await this.source?.close();
    }
  }

  /** `again` says that a second pass is sure to come. */
  keep(again = false): void {
    this.kept ||= this.scanned.size === 0;
    this.source?.keep?.(again);
    this.dataset.keep?.();
  }

  /** Refuses a second scan of a pipe whatever its size, so that a program does not work on small samples alone. */
  beginScan(index: number): void {
    if (this.source?.access === "once" && !this.kept && this.scanned.has(index)) {
      throw new FunError(
        "BAD_STATE",
        "a pipe can be read only once: save it to a file, or open it with the option keep",
      );
    }
    this.scanned.add(index);
  }

  async extension(index: number): Promise<Extension | undefined> {
    try {
      const extension = index < this.first ? undefined : await this.dataset.extension(index);
      return extension && this.source?.verify ? verifying(extension, this.source) : extension;
    } catch (error) {
      throw inFile(error, this.name);
    }
  }

  /** The position of an extension, or of the default one. */
  async find(id: ExtensionId | undefined, fallback: number | undefined): Promise<number> {
    // Where there is no primary header, [0] is the first extension too.
    const number = id === 0 ? this.first : id;
    const index =
      typeof number === "object"
        ? await this.findByName(number)
        : (number ?? (await this.defaultIndex((fallback ?? 1) === 1)) ?? fallback);
    if (index !== undefined && Number.isInteger(index) && (await this.extension(index))) return index;

    const labels: string[] = [];
    for (let i = this.first, found; (found = await this.extension(i)); i++) labels.push(namesOf(found)[0] ?? `[${i}]`);
    const wanted =
      typeof id === "object" ? id.name + (id.version === undefined ? "" : ` of version ${id.version}`) : id;
    const problem =
      wanted === undefined
        ? "no image and no EVENTS table to open by default, so name an extension in brackets"
        : `no extension ${wanted}`;
    const hint = suggest(typeof id === "object" && id.version === undefined ? id.name : "", labels);
    throw new FunError("NO_EXTENSION", `${problem}: ${hint}`, { file: this.name });
  }

  private async defaultIndex(guess: boolean): Promise<number | undefined> {
    return this.dataset.defaultExtension ? this.dataset.defaultExtension(guess) : this.first;
  }

  private async findByName({ name, version }: Exclude<ExtensionId, number>): Promise<number | undefined> {
    const wanted = name.trim().toUpperCase();
    for (let index = this.first, found; (found = await this.extension(index)); index++) {
      const names = [...namesOf(found), ...(index === 0 ? ["PRIMARY"] : [])];
      const versionFits = version === undefined || found.header.number("EXTVER", 1) === version;
      if (versionFits && names.some((own) => own.toUpperCase() === wanted)) return index;
    }
    return undefined;
  }
}

function namesOf({ header, stored }: Extension): string[] {
  return ["EXTNAME", "HDUNAME"].flatMap((key) => (header.string(key) ?? stored?.header.string(key))?.trim() || []);
}

/** The extension, with every read of its data ending in the source's own check: a gzip checksum, a command's status. */
function verifying(extension: Extension, source: Source): Extension {
  async function* thenVerify<T>(items: AsyncIterable<T>): AsyncGenerator<T> {
    yield* items;
    await source.verify?.();
  }
  const { stored } = extension;
  const checked = { stored: stored && { ...stored, data: () => thenVerify(stored.data()) } };
  if (extension.kind === "other") return { ...extension, ...checked };
  return {
    ...extension,
    ...checked,
    scan: (request: ScanRequest & PixelWindow) => thenVerify(extension.scan(request)),
  };
}

export function notReadable({ extension, index }: Handle, as: string): FunError {
  const reason = extension.kind === "other" ? extension.reason : undefined;
  if (reason) return new FunError("UNSUPPORTED", `extension ${index}: ${reason}`);
  const held = extension.kind === "image" ? "is an image" : "holds no data";
  return new FunError("BAD_ARGUMENT", `extension ${index} ${held}, so it cannot be read as ${as}`);
}
