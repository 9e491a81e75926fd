import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { newArray } from "@funtools-ts/core";
import { expect, it } from "vitest";
import { runOracle, runPython } from "../../../test/support/oracle.js";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { tempFolder } from "../../../test/support/run.js";
import { contents, toolkit } from "./support.js";

const cwd = tempFolder();
const random = seeded(14);
const { below, oneOf } = dice(random);
const TYPES = ["u8", "i8", "i16", "u16", "i32", "u32", "i64", "u64", "f32", "f64"];

function numbers(type: string, length: number) {
  const array = newArray(type, length);
  if (type.startsWith("f")) return array.map(() => (random() - 0.5) * 10 ** (below(30) - 15));
  new Uint8Array(array.buffer).forEach((_, i, bytes) => (bytes[i] = below(256)));
  return array;
}
const word = (most: number) => Array.from({ length: below(most + 1) }, () => oneOf(..."aZ9'/=&")).join("");

function randomColumn(name: string) {
  const kind = oneOf("scalar", "scalar", "vector", "variable", "string", "bool");
  if (kind === "string") return [{ name, type: "string", repeat: 6 }, () => word(6)];
  if (kind === "bool") return [{ name, type: "bool", repeat: 1 }, () => random() < 0.5];
  // astropy applies no offset to the cells of a variable column.
  const type = kind === "variable" ? oneOf("u8", "i16", "i32", "i64", "f32", "f64") : oneOf(...TYPES);
  const column = { name, type, unit: oneOf(undefined, "keV") };
  if (kind === "scalar") return [{ ...column, repeat: 1, min: 1, max: 1 + below(99) }, () => numbers(type, 1)[0]];
  if (kind === "vector") return [{ ...column, repeat: 6, shape: oneOf(undefined, [3, 2]) }, () => numbers(type, 6)];
  return [{ ...column, repeat: 0, variable: true }, () => numbers(type, below(5))];
}

const flat = (value) => (ArrayBuffer.isView(value) ? [...value] : [value]);
/** What Python prints for a value. Floats go as their bits in a double. */
const token = (value, type) => {
  if (type.startsWith("f")) return Buffer.from(Float64Array.of(value).buffer).toString("hex");
  return typeof value === "boolean" ? String(Number(value)) : String(value);
};

const PRINT = `
import sys, struct, numpy
from astropy.io import fits
def token(v):
    if isinstance(v, (str, numpy.str_)): return v
    return struct.pack("<d", v).hex() if isinstance(v, (float, numpy.floating)) and not whole else str(int(v))
for name in sys.argv[1:]:
    with fits.open(name, checksum=True) as (image, table):
        assert image.verify_checksum() == table.verify_checksum() == 1
        whole = False
        cells = [token(v) for v in image.data.ravel()]
        for column in table.columns:
            whole = column.bzero is not None
            cells += [token(v) for cell in table.data[column.name] for v in numpy.ravel(cell)]
        print("|".join([table.header["NOTE"]] + cells))`;

it("random images and tables read back with their values and metadata, here and in astropy", async () => {
  const [names, lines] = [[], []];
  for (let round = 0; round < cases(25); round++) {
    const [type, shape] = [oneOf(...TYPES), Array.from({ length: 1 + below(3) }, () => 1 + below(4))];
    const data = numbers(
      type,
      shape.reduce((a, b) => a * b),
    );
    const made = Array.from({ length: 1 + below(6) }, (_, i) => randomColumn(`C${i}`));
    const columns = made.map(([column]) => column);
    const rows = Array.from({ length: 1 + below(8) }, () =>
      Object.fromEntries(made.map(([{ name }, draw]) => [name, draw()])),
    );
    const note = `n${word(90).replaceAll(/['&]/g, "")}`;

    const path = join(cwd, `${round}.fits${oneOf("", "", ".gz")}`);
    writeFileSync(path, "an older file");
    const output = await toolkit.create(path);
    output.header.set("CHECKSUM", "");
    await output.writeImage({ data, shape });
    output.endExtension();
    output.header.set("CHECKSUM", "");
    output.header.set("NOTE", note);
    await (await output.table(columns)).writeRows(rows);
    await output.close();

    const [image, table] = [await toolkit.open(path), await toolkit.open(path, { extension: 1 })];
    expect([image.extension.shape, await contents(image)]).toEqual([shape, [...data]]);
    expect([table.header.get("NOTE"), await contents(table)]).toEqual([note, rows]);
    const metadata = ({ name, unit, min, max, shape }) => ({ name, unit, min, max, shape });
    expect(table.columns.map(metadata)).toEqual(columns.map(metadata));
    await Promise.all([image.close(), table.close()]);

    const cells = columns.flatMap((column) =>
      rows.flatMap((row) => flat(row[column.name]).map((v) => token(v, column.type))),
    );
    names.push(path);
    lines.push([note, ...[...data].map((value) => token(value, type)), ...cells].join("|"));
  }
  expect(runPython(PRINT, names).trimEnd().split("\n")).toEqual(lines);
  expect(runOracle("fitsverify", ["-q", "-e", ...names]).stdout.match(/verification OK/g)).toHaveLength(names.length);
});
