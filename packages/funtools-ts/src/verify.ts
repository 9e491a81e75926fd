import {
  type Card,
  type Handle,
  type Header,
  isFunError,
  readChunks,
  type StoredExtension,
  type TaskOptions,
} from "@funtools-ts/core";
import { sourceOf } from "@funtools-ts/core/internal";
import { verifyChecksums } from "@funtools-ts/format-fits";

const MOST_NAMED = 5;

/** What the FITS standard asks of a header, and a reader may let pass. */
function headerFindings(header: Header, index: number): Finding[] {
  const findings: Finding[] = [];
  const required = requiredKeys(header, index);
  const misplaced = required.findIndex((key, position) => header.cards.at(position)?.key !== key);
  if (misplaced >= 0)
    findings.push({ severity: "error", message: `card ${misplaced + 1} must be ${required[misplaced]}` });
  if (header.number("NAXIS2") === -1) {
    findings.push({ severity: "error", message: "NAXIS2 is -1, so lost rows would go unnoticed" });
  }
  const warn = (problem: string, test: (card: Card) => boolean): void => {
    const keys = [...new Set(header.cards.filter(test).map(({ key }) => key || "a blank card"))];
    const more = keys.length > MOST_NAMED ? ` and ${keys.length - MOST_NAMED} more` : "";
    const message = `${problem}: ${keys.slice(0, MOST_NAMED).join(", ")}${more}`;
    if (keys.length > 0) findings.push({ severity: "warning", message });
  };
  warn("characters that are not printable ASCII", ({ text }) => /[^ -~]/.test(text));
  warn("keywords that the standard does not allow", ({ text }) => !/^[A-Z0-9_-]* *$/.test(text.slice(0, 8)));
  warn("text values without quotes", ({ type, text }) => type === "string" && !/^[^=]*= *'/.test(text));
  warn(
    "keywords with two values",
    (card) => card.type !== "commentary" && header.string(card.key, "") !== card.literal,
  );
  warn("unsigned types that only Funtools reads", ({ key, literal }) =>
    key === "BITPIX" ? literal === "-16" : /^TFORM\d+$/.test(key) && /^\s*\d*[UV]/.test(literal),
  );
  return findings;
}

/** Whether an extension that we cannot read may still be valid. */
function isOfOtherKind(header: Header): boolean {
  const known = ["IMAGE", "TABLE", "BINTABLE"].includes(header.string("XTENSION", "IMAGE"));
  return !known || header.boolean("GROUPS", false) || header.boolean("ZTABLE", false);
}

function requiredKeys(header: Header, index: number): string[] {
  const axes = Array.from({ length: header.number("NAXIS", 0) }, (_, i) => `NAXIS${i + 1}`);
  if (index === 0) return ["SIMPLE", "BITPIX", "NAXIS", ...axes];
  const isTable = header.string("XTENSION", "").endsWith("TABLE");
  return ["XTENSION", "BITPIX", "NAXIS", ...axes, "PCOUNT", "GCOUNT", ...(isTable ? ["TFIELDS"] : [])];
}

/** An `error` is damage or a broken structure. A `warning` is a breach of the standard that readers put up with. */
export interface Finding {
  readonly severity: "error" | "warning";
  readonly message: string;
}

export interface ExtensionCheck {
  readonly extension: number;
  readonly name: string | undefined;
  /** Whether the card of that name is right; undefined if there is none. */
  readonly checksum: boolean | undefined;
  readonly datasum: boolean | undefined;
  readonly findings: readonly Finding[];
}

const BLOCK = 2880;
const UNCHECKED = { name: undefined, checksum: undefined, datasum: undefined };

/** Reads every extension of the input's file to its end, and checks its structure and, in FITS, its checksums. */
export async function verifyFile(input: Handle, task: TaskOptions = {}): Promise<ExtensionCheck[]> {
  const checks: ExtensionCheck[] = [];
  let last: StoredExtension | undefined;
  // Its sums, its data and its end each take a pass.
  if (sourceOf(input)?.access === "reopenable") input.keep();
  const unreadable = await findingsOf(async () => {
    for await (const one of input.extensions()) {
      checks.push(await checkExtension(one, task));
      last = one.extension.stored;
    }
  });
  const final = checks.pop();
  if (!final) return [{ extension: 0, ...UNCHECKED, findings: unreadable }];
  const cutShort = final.findings.some(({ message }) => message.includes("truncated"));
  if (cutShort) return [...checks, final];
  if (unreadable.length > 0)
    return [...checks, final, { extension: final.extension + 1, ...UNCHECKED, findings: unreadable }];
  const ending = await findingsOf(() => endFindings(input, last));
  return [...checks, { ...final, findings: [...final.findings, ...ending] }];
}

/** Runs a check, and turns a failure to read into a finding. */
async function findingsOf(check: () => Promise<Finding[]> | Promise<void>): Promise<Finding[]> {
  try {
    return (await check()) ?? [];
  } catch (error) {
    if (!isFunError(error) || error.code === "ABORTED") throw error;
    return [{ severity: error.code === "UNSUPPORTED" ? "warning" : "error", message: error.reason }];
  }
}

async function checkExtension(input: Handle, task: TaskOptions): Promise<ExtensionCheck> {
  const stored = input.format === "fits" ? input.extension.stored : undefined;
  let sums: Pick<ExtensionCheck, "checksum" | "datasum"> = UNCHECKED;
  const unread = await findingsOf(async () => {
    if (stored) sums = await verifyChecksums(stored);
    await readData(input, task);
  });
  const findings = [...(stored ? headerFindings(stored.header, input.index) : []), ...unread];
  if (sums.datasum === false) findings.push({ severity: "error", message: "DATASUM is wrong: the data have changed" });
  else if (sums.checksum === false) {
    const part = sums.datasum ? "the header has" : "the header or the data have";
    findings.push({ severity: "error", message: `CHECKSUM is wrong: ${part} changed` });
  }
  if (input.extension.kind === "other" && input.extension.reason !== undefined) {
    findings.push({ severity: isOfOtherKind(input.header) ? "warning" : "error", message: input.extension.reason });
  }
  const { checksum, datasum } = sums;
  return { extension: input.index, name: input.header.string("EXTNAME"), checksum, datasum, findings };
}

/** Decoding is the check: of heap descriptors, compressed tiles and numbers in text. */
async function readData({ extension }: Handle, { signal, onProgress }: TaskOptions): Promise<void> {
  if (extension.kind === "table") {
    for await (const batch of extension.scan({ signal })) {
      onProgress?.({ done: batch.firstRow + batch.length, total: extension.rowCount });
    }
  } else if (extension.kind === "image") {
    const [width, ...others] = extension.shape;
    const total = others.reduce((product, length) => product * length, 1);
    for await (const batch of extension.scan({ rows: [0, total], columns: [0, width], signal })) {
      onProgress?.({ done: batch.firstRow + batch.length, total });
    }
  }
}

/** Checks the end of a file that can be opened again by its name: a gzip checksum, and the last FITS block. */
async function endFindings(input: Handle, last: StoredExtension | undefined): Promise<Finding[]> {
  const { context, spec, format } = input;
  if (!(await context.host.exists(spec.file))) return [];
  const own = sourceOf(input);
  const source = own?.access === "reopenable" ? own : await context.host.source(spec.file);
  try {
    if (source.access === "once") return [];
    let size = source.size ?? 0;
    if (source.size === undefined) for await (const chunk of readChunks(source)) size += chunk.length;
    await source.verify?.();
    if (format !== "fits" || last?.dataBytes === undefined) return [];
    const excess = size - Math.ceil((last.dataOffset + last.dataBytes) / BLOCK) * BLOCK;
    if (excess < 0) return [{ severity: "error", message: `the last block is truncated: it lacks ${-excess} bytes` }];
    return excess > 0 ? [{ severity: "warning", message: `${excess} bytes follow the last extension` }] : [];
  } finally {
    if (source !== own) await source.close();
  }
}
