import type { NumericType } from "../numeric.js";

// One function for each stored type, so that each loop is compiled for one getter and one kind of array.

/** Reads the number at `offset + row * stride` for the first `count` rows, or for those in `rows`. */
export type Decode = (
  view: DataView,
  offset: number,
  stride: number,
  little: boolean,
  rows: Uint32Array | undefined,
  count: number,
  into: Float64Array,
) => void;

export const DECODERS: Readonly<Record<NumericType, Decode>> = {
  u8(view, offset, stride, _little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getUint8(offset + rows[i] * stride);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getUint8(at);
  },
  i8(view, offset, stride, _little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getInt8(offset + rows[i] * stride);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getInt8(at);
  },
  i16(view, offset, stride, little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getInt16(offset + rows[i] * stride, little);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getInt16(at, little);
  },
  u16(view, offset, stride, little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getUint16(offset + rows[i] * stride, little);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getUint16(at, little);
  },
  i32(view, offset, stride, little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getInt32(offset + rows[i] * stride, little);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getInt32(at, little);
  },
  u32(view, offset, stride, little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getUint32(offset + rows[i] * stride, little);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getUint32(at, little);
  },
  i64(view, offset, stride, little, rows, count, into) {
    const [high, low] = little ? [4, 0] : [0, 4];
    for (let i = 0; i < count; i++) {
      const at = offset + (rows ? rows[i] : i) * stride;
      into[i] = view.getInt32(at + high, little) * 2 ** 32 + view.getUint32(at + low, little);
    }
  },
  u64(view, offset, stride, little, rows, count, into) {
    const [high, low] = little ? [4, 0] : [0, 4];
    for (let i = 0; i < count; i++) {
      const at = offset + (rows ? rows[i] : i) * stride;
      into[i] = view.getUint32(at + high, little) * 2 ** 32 + view.getUint32(at + low, little);
    }
  },
  f32(view, offset, stride, little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getFloat32(offset + rows[i] * stride, little);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getFloat32(at, little);
  },
  f64(view, offset, stride, little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getFloat64(offset + rows[i] * stride, little);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getFloat64(at, little);
  },
};
