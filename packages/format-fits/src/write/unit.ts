import { FunError, type Header, readChunks, type Sink } from "@funtools-ts/core";
import { hasChecksums, reserveChecksums, setChecksums } from "../checksum.js";
import { OnesSum } from "../ones-sum.js";
import { dataPadding, headerBytes } from "../stored.js";

/** One HDU being written. Its header is written last, into the room that is left for it, when the sizes are known. */
export class Unit {
  readonly dataOffset: number;
  private readonly offset: number;
  private readonly checksums: boolean;

  /** `draft` must have as many cards as the final header. */
  constructor(
    private readonly sink: Sink,
    draft: Header,
  ) {
    this.checksums = hasChecksums(draft);
    const sized = draft.clone();
    if (this.checksums) reserveChecksums(sized);
    this.offset = sink.size;
    this.dataOffset = this.offset + headerBytes(sized).length;
  }

  write(bytes: Uint8Array, position: number): Promise<void> {
    return this.sink.write(bytes, this.dataOffset + position);
  }

  /** Pads the data and writes the header. It may be called again, with a changed header. */
  async finish(header: Header, dataBytes: number, seal = setChecksums): Promise<void> {
    const { sink, dataOffset } = this;
    const padding = dataPadding(header, dataBytes);
    if (padding.length > 0) await this.write(padding, dataBytes);
    else if (dataBytes > 0 && sink.size < dataOffset + dataBytes) await this.write(new Uint8Array(1), dataBytes - 1);
    const room = dataOffset - this.offset;
    if (this.checksums && hasChecksums(header)) {
      const sum = new OnesSum();
      for await (const chunk of readChunks(sink, dataOffset, dataOffset + dataBytes + padding.length)) sum.add(chunk);
      seal(header, room, sum.value);
    }
    const bytes = headerBytes(header, room);
    if (bytes.length > room) throw new FunError("BAD_STATE", "the header has grown since its data were written");
    await sink.write(bytes, this.offset);
  }
}
