import {
  type ExtensionWriter,
  Header,
  type ImageLayout,
  imageHeader,
  packedLayout,
  type Sink,
  standardColumn,
} from "@funtools-ts/core";
import { rowEncoder } from "./records.js";
import { Unit } from "./unit.js";

/** The cards of an image that is the primary HDU, or an extension. */
export function imageCards({ header, primary }: ImageLayout, extension: boolean): Header {
  const cards = header.filter(({ key }) => extension || key !== "INHERIT");
  if (!extension) cards.inherit(primary);
  else if (!cards.has("EXTNAME")) cards.inherit(Header.from({ EXTNAME: "IMAGE" }));
  return cards;
}

export function imageWriter(sink: Sink, layout: ImageLayout, extension: boolean): ExtensionWriter {
  const { shape, pixel } = layout;
  const header = (): Header =>
    imageHeader(standardColumn(pixel), shape, { cards: imageCards(layout, extension).cards, extension });
  const row = [{ ...pixel, repeat: shape[0] }];
  const records = packedLayout(row, false);
  const encode = rowEncoder(row, records);
  const unit = new Unit(sink, header());
  const rowsAtOnce = Math.max(1, Math.floor(2 ** 20 / records.stride));
  return {
    async write(batch) {
      const [data] = batch.columns;
      for (let done = 0; done < batch.length && "stride" in data; done += rowsAtOnce) {
        const part = { ...data, offset: data.offset + done * data.stride };
        const bytes = encode({ firstRow: 0, length: Math.min(rowsAtOnce, batch.length - done), columns: [part] });
        await unit.write(bytes, (batch.firstRow + done) * records.stride);
      }
    },
    end: () =>
      unit.finish(
        header(),
        shape.slice(1).reduce((product, length) => product * length, records.stride),
      ),
  };
}
