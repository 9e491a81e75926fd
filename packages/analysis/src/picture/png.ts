import { encode } from "fast-png";
import type { Picture } from "./picture.js";

export function png({ data, width, height }: Pick<Picture, "data" | "width" | "height">): Uint8Array<ArrayBuffer> {
  return encode({ data, width, height, channels: 4, depth: 8 }) as Uint8Array<ArrayBuffer>;
}
