import {
  type Card,
  type Column,
  FunError,
  Header,
  type Host,
  imageHeader,
  isBigType,
  makeCard,
  readChunks,
  type Scratch,
  type Sink,
  type Source,
  type Writer,
  type WriterContext,
} from "@funtools-ts/core";
import { reportOn, setChecksums } from "../checksum.js";
import { openFits } from "../dataset.js";
import {
  dataPadding,
  type FitsStored,
  type Hdu,
  holdsVoTable,
  isRandomGroups,
  paddingOf,
  runsToEnd,
  storedHeaderBytes,
} from "../hdu.js";
import { tableWriter } from "./table.js";
import { imageWriter, Unit } from "./unit.js";

const NO_PIXEL: Column = { name: "", type: "u8", repeat: 1 };
/** The cards that announce and explain a VOTable in the primary HDU. */
const FITS_PLUS_KEY = /^(VOTMETA|COLFITS|NTABLE|COMMENT)$/;

export async function createWriter(sink: Sink, { host, spec, existing }: WriterContext): Promise<Writer> {
  if (existing) await sink.write(await missingPadding(existing, host));
  let hasPrimary = sink.appending;
  /** The primary HDU, if it is one without data that we made. */
  let emptyPrimary: Unit | undefined;
  let written: readonly Card[] = [];
  let heap: Scratch | undefined;
  let trailer: FitsStored["trailer"];

  const primaryHeader = (cards: Header): Header =>
    imageHeader(NO_PIXEL, [], {
      cards: cards.cards.filter(({ key }) => !(cards.has("VOTMETA") && FITS_PLUS_KEY.test(key))),
    });
  async function ensurePrimary(cards: Header): Promise<void> {
    if (hasPrimary) return;
    hasPrimary = true;
    emptyPrimary = new Unit(sink, primaryHeader(cards));
    written = [...cards.cards];
    await emptyPrimary.finish(primaryHeader(cards), 0);
  }

  return {
    many: true,
    scaling: true,
    async table(layout) {
      await ensurePrimary(layout.primary);
      heap = host.scratch();
      return tableWriter(sink, layout, heap);
    },
    async image(layout) {
      // Other programs cannot read compressed 64-bit integers.
      if (/\.fz$/i.test(spec.file) && !isBigType(layout.pixel.type)) {
        const first = !hasPrimary;
        await ensurePrimary(layout.primary);
        return (await import("./tiles.js")).tileWriter(sink, layout, first);
      }
      const writer = imageWriter(sink, layout, hasPrimary);
      hasPrimary = true;
      return writer;
    },
    async copy(stored: FitsStored, primary, edited) {
      // TOPCAT believes the VOTable over the tables' own headers, and those that follow may be new.
      if (!edited && holdsVoTable(stored.header)) {
        if (!hasPrimary) primary.inherit(stored.header);
        return;
      }
      let header = edited?.clone();
      if (stored.header.has("XTENSION")) {
        await ensurePrimary(primary);
      } else if (hasPrimary) {
        header = asExtension(header ?? stored.header);
      } else if (primary.cards.length > 0) {
        header ??= stored.header.clone();
        for (const card of primary.cards) header.put(card);
      }
      if (!hasPrimary) trailer = stored.trailer;
      hasPrimary = true;
      await copyUnit(sink, stored, header ?? (runsToEnd(stored.header) ? stored.header.clone() : undefined), host);
    },
    async close(primary) {
      await ensurePrimary(primary);
      const isSame = primary.cards.length === written.length && primary.cards.every((card, i) => card === written[i]);
      if (!isSame) await emptyPrimary?.finish(primaryHeader(primary), 0);
      for await (const chunk of trailer?.() ?? []) await sink.write(chunk);
    },
    abort: async () => heap?.close(),
  };
}

/** Copies an HDU byte for byte, or its data under a changed header. */
async function copyUnit(sink: Sink, stored: FitsStored, changed: Header | undefined, host: Host): Promise<void> {
  const unit = changed && new Unit(sink, changed);
  if (!unit) await sink.write(storedHeaderBytes(stored));
  const start = unit?.dataOffset ?? sink.size;
  let size = 0;
  for await (const chunk of stored.data()) {
    await sink.write(chunk, start + size);
    size += chunk.length;
  }
  if (!unit) return sink.write(dataPadding(stored.header, size));
  if (runsToEnd(changed)) changed.set("NAXIS2", Math.floor(size / (changed.number("NAXIS1") || Infinity)));
  await unit.finish(changed, size, (header, room, sum) => {
    const { datasum, checksum } = reportOn(stored, sum);
    if (datasum ?? checksum ?? true) return setChecksums(header, room, sum);
    // Right cards would certify the damage. CHECKSUM is made for the data that DATASUM describes.
    const stated = header.number("DATASUM");
    if (stated !== undefined && header.has("CHECKSUM")) setChecksums(header, room, stated);
    const name = stored.header.string("EXTNAME", "the primary HDU");
    host.warn(
      `${sink.name}: ${name} did not match its ${datasum === false ? "DATASUM" : "CHECKSUM"}, and still does not`,
    );
  });
}

/** A primary header for an image that cannot come first. */
function asExtension(header: Header): Header {
  if (isRandomGroups(header)) throw new FunError("UNSUPPORTED", "random groups can only be the first HDU of a file");
  const axes = header.cards.filter(({ key }) => /^(BITPIX|NAXIS\d*)$/.test(key));
  const rest = header.cards.filter(({ key }) => !/^(SIMPLE|EXTEND|BLOCKED|PCOUNT|GCOUNT|BITPIX|NAXIS\d*)$/.test(key));
  const counts = [makeCard("PCOUNT", 0, "no heap"), makeCard("GCOUNT", 1, "one group")];
  return new Header([makeCard("XTENSION", "IMAGE", "image extension"), ...axes, ...counts, ...rest]);
}

/** Checks that readers will find an extension that is added to a file, and gives the padding that the file lacks. */
async function missingPadding(existing: Source, host: Host): Promise<Uint8Array> {
  const dataset = openFits(existing, host);
  let last = (await dataset.hdu(0)) as Hdu;
  for (let index = 1, next; (next = await dataset.hdu(index)); index++) last = next;
  const refuse = (reason: string): FunError =>
    new FunError("BAD_DATA", `cannot append: ${reason}; copy the file first`);
  if (last.dataBytes === undefined || runsToEnd(last.header)) throw refuse("its last table has no row count");
  const end = last.dataOffset + last.dataBytes;
  let present = existing.size === undefined ? 0 : existing.size - end;
  if (existing.size === undefined) for await (const chunk of readChunks(existing, end)) present += chunk.length;
  if (present < 0 || present > paddingOf(last.dataBytes)) throw refuse("it does not end where its last extension does");
  return dataPadding(last.header, last.dataBytes).subarray(present);
}
