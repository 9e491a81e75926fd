import type { Column, NumericArray, Output } from "@funtools-ts/core";
import { plainColumn, type ProductTable, writeTable } from "../files/table.js";
import type { LightCurve, Rates } from "./light-curves.js";

/** Writes an OGIP RATE table, and its good times. */
export function writeLightCurve(curve: LightCurve, output: Output): Promise<void> {
  return writeTable(curveTable(curve), output);
}

export function curveTable(curve: LightCurve): ProductTable {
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
  const [columns, values] = [fields.map(([column]) => column), fields.map(([, array]) => array)];
  return { cards: header.cards, columns, values, goodTimes: curve.goodTimes };
}
