import { type Column, type NumericArray, type Output, stridedOf } from "@funtools-ts/core";
import { beginProduct, plainColumn } from "../extraction/cards.js";
import type { LightCurve, Rates } from "./light-curves.js";

const ROWS_AT_ONCE = 2 ** 15;

/** Writes an OGIP RATE table, and its good times. */
export async function writeLightCurve(curve: LightCurve, output: Output): Promise<void> {
  const { folded, centres, counts, fracexp, background, bands, hardness, header, exposure } = curve;
  const fields: [Column, NumericArray][] = [];
  const add = (name: string, values: Float64Array, unit?: string): void =>
    void fields.push([plainColumn(name, "f64", unit), values]);
  const addRates = ([rate, error]: readonly string[], rates: Rates): void => {
    add(rate, rates.rate, "count/s");
    add(error, rates.error, "count/s");
  };
  add(folded ? "PHASE" : "TIME", centres, folded ? undefined : header.string("TIMEUNIT"));
  fields.push([plainColumn("COUNTS", "i32", "count"), new Int32Array(counts.buffer, counts.byteOffset, counts.length)]);
  addRates(["RATE", "ERROR"], curve);
  add("FRACEXP", fracexp);
  if (folded)
    add(
      "EXPOSURE",
      fracexp.map((part) => part * exposure * curve.width),
      "s",
    );
  if (background) addRates(["BACKV", "BACKE"], background);
  bands.forEach((band, i) => addRates([`RATE${i + 1}`, `ERROR${i + 1}`], band));
  if (hardness) {
    add("HARDNESS", hardness.ratio);
    add("HARDNESS_ERR", hardness.error);
  }
  beginProduct(output, curve);
  const table = await output.table(fields.map(([column]) => column));
  for (let firstRow = 0; firstRow < centres.length; firstRow += ROWS_AT_ONCE) {
    const columns = fields.map(([, values]) => stridedOf(values.subarray(firstRow, firstRow + ROWS_AT_ONCE)));
    await table.writeBatch({ firstRow, length: Math.min(ROWS_AT_ONCE, centres.length - firstRow), columns });
  }
}
