import { FunError, redactName, suggest } from "../errors.js";
import type { FormatPlugin } from "../model/plugin.js";
import type { Source } from "../model/source.js";
import type { Spec } from "../model/spec.js";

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
