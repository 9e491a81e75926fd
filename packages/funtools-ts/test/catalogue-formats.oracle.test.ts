import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { keywordOf, plainCells } from "../../../test/support/cells.js";
import { runOracle, runPython } from "../../../test/support/oracle.js";
import { runProgram, tempFolder } from "../../../test/support/run.js";
import { createToolkit, defaultPlugins } from "../src/index.js";

const cwd = tempFolder();
const { open, create } = createToolkit(defaultPlugins(), { root: cwd, onWarning() {} });

const CELLS = {
  id: [4583627001381815937n, -9007199254740993n, 3],
  ra: [187.27791666666667, 1e-300, null],
  mag: [Math.fround(0.1), Infinity, -1.5],
  n: [-32768, null, 7],
  byte: [254, 0, 3],
  ok: [true, null, false],
  name: ['a <b> & "c", d', "#007", ""],
  vector: [
    [1, 2, 3],
    [4, 5, 6],
    [7, 8, 9],
  ],
  matrix: [
    [1, 2, 3, 4, 5, 6],
    [7, 8, 9, 10, 11, 12],
    [0.5, null, 0, 0, 0, 0],
  ],
  curve: [[1.5, 2.5], [3.5], [4, 5, 6]],
};
/** What STILTS has no type for, in one of the formats. */
const RARE = {
  greek: ["α Cen", "é", "x"],
  wave: [
    [1, -2],
    [1e-7, 3e21],
    [0, 0.5],
  ],
};

const MAKE = `
import numpy as np, warnings
from astropy.table import Table, Column, MaskedColumn
from astropy.io.votable import from_table
from astropy.coordinates import SkyCoord
warnings.simplefilter("ignore")
t = Table(meta={"EXPOSURE": 300.5, "OBJECT": "M 13", "comments": ["one", "two"]})
t["id"] = [4583627001381815937, -9007199254740993, 3]
t["ra"] = Column([187.27791666666667, 1e-300, np.nan], unit="deg", description="Right: ascension", meta={"ucd": "pos.eq.ra;meta.main"})
t["mag"] = Column([0.1, np.inf, -1.5], dtype="f4", unit="mag")
t["n"] = MaskedColumn([-32768, 0, 7], mask=[0, 1, 0], dtype="i2")
t["byte"] = Column([254, 0, 3], dtype="u1")
t["ok"] = MaskedColumn([True, False, False], mask=[0, 1, 0])
t["name"] = np.array(['a <b> & "c", d', "#007", ""], dtype="S")
t["vector"] = np.arange(1, 10, dtype="i4").reshape(3, 3)
t["matrix"] = np.array([*range(1, 13), 0.5, np.nan, 0, 0, 0, 0]).reshape(3, 2, 3)
t["curve"] = np.array([np.array([1.5, 2.5]), np.array([3.5]), np.array([4., 5, 6])], dtype=object)
t.write("plain.ecsv")
t["greek"] = ["α Cen", "é", "x"]
t["wave"] = [1 - 2j, 1e-7 + 3e21j, 0.5j]
t.write("blank.ecsv")
t.write("comma.ecsv", delimiter=",")
t.write("masks.ecsv", serialize_method="data_mask")
for form in ["tabledata", "binary", "binary2"]:
    v = from_table(t)
    fields = v.get_first_table().fields
    fields[3].values.null = 99
    fields[5].datatype = "boolean"
    fields[8].arraysize = "3x2"  # Older releases turn the axes around.
    for field in fields: field._setup({}, None)
    v.get_first_table().array["n"].data[1] = 99
    curves = v.get_first_table().array["curve"].data
    for row in range(3): curves[row] = np.ma.array(curves[row], mask=False)
    v.to_xml(form + ".vot", tabledata_format=form)
Table({"at": SkyCoord([10], [20], unit="deg", frame="fk5", equinox="J1975")}).write("sky.ecsv")
m = Table({"Name": ["NGC 1275", "007"], "Flux": MaskedColumn([1.25e-14, 2], mask=[0, 1], unit="mJy"), "Gaia": [4583627001381815937, 5]})
m.write("table.txt", format="ascii.mrt")
`;

const SHOW = `
import json, sys, numpy as np
from astropy.table import Table
def plain(value):
    if value is np.ma.masked: return None
    if isinstance(value, np.ndarray): return [plain(one) for one in value.ravel()]
    if isinstance(value, (complex, np.complexfloating)): return [value.real, value.imag]
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, float) and not np.isfinite(value): return None if np.isnan(value) else "Infinity"
    return str(value) if isinstance(value, int) and abs(value) > 2**53 else value
t = Table.read(sys.argv[1])
cells = {c.name: [plain(value) or "" if c.dtype.kind in "US" else plain(value) for value in c] for c in t.itercols()}
print(json.dumps([cells, str(t["ra"].unit), t["ra"].meta["ucd"], t["ra"].description, t["matrix"].shape]))
`;

function stilts(...words: string[]) {
  const { status, stdout, stderr } = runProgram("/usr/bin/stilts", words, { cwd, env: { PATH: "/usr/bin:/bin" } });
  expect(status, stderr).toBe(0);
  return stdout + stderr;
}

async function copy(from: string, to: string) {
  await using input = await open(from);
  await using output = await create(to, { reference: input });
  await output.writeTable(input);
  await output.close();
}

async function expectTable(file: string, cells: object) {
  const table = await open(file);
  const [ra, matrix] = ["ra", "matrix"].map((wanted) => table.columns.filter(({ name }) => name === wanted)[0]);
  expect(await plainCells(table)).toEqual(cells);
  expect([ra.unit, keywordOf(ra, "TUCD#"), keywordOf(ra, "TCOMM#"), matrix.shape]).toEqual([
    "deg",
    "pos.eq.ra;meta.main",
    "Right: ascension",
    [3, 2],
  ]);
}

beforeAll(() => void runPython(MAKE, [], { cwd }), 60_000);

describe("what astropy writes", () => {
  test.each(["blank.ecsv", "comma.ecsv", "masks.ecsv", "tabledata.vot", "binary.vot", "binary2.vot"])("%s", (file) =>
    expectTable(file, { ...CELLS, ...RARE }),
  );

  test("a SkyCoord has its UCDs and its frame", async () => {
    await using sky = await open("sky.ecsv");
    expect(sky.columns.map((column) => keywordOf(column, "TUCD#"))).toEqual(["pos.eq.ra", "pos.eq.dec"]);
    expect([sky.header.get("RADESYS"), sky.header.get("EQUINOX")]).toEqual(["FK5", 1975]);
  });

  test("a machine-readable table", async () => {
    const cells = { Name: ["NGC 1275", "007"], Flux: [1.25e-14, null], Gaia: [4583627001381815937n, 5] };
    expect(await plainCells(open("table.txt"))).toEqual(cells);
  });
});

test.each(["vot", "ecsv"])("astropy reads our .%s", async (suffix) => {
  await copy("blank.ecsv", `ours.${suffix}`);
  const asJson = JSON.stringify({ ...CELLS, ...RARE }, (_, value) =>
    typeof value === "bigint" || value === Infinity ? String(value) : value,
  );
  const read = JSON.parse(runPython(SHOW, [`ours.${suffix}`], { cwd }));
  expect(read).toEqual([JSON.parse(asJson), "deg", "pos.eq.ra;meta.main", "Right: ascension", [3, 2, 3]]);
});

test.each([
  ["vot", "votable-tabledata", "vot"],
  ["vot", "votable-binary-inline", "vot"],
  ["ecsv", "votable-binary2-inline", "vot"],
  ["vot", "ecsv", "ecsv"],
])(
  "STILTS reads our .%s, and we its %s",
  async (ours, form, theirs) => {
    await copy("plain.ecsv", `for-stilts.${ours}`);
    stilts("tcopy", `in=for-stilts.${ours}`, `out=${form}.${theirs}`, `ofmt=${form}`);
    await expectTable(`${form}.${theirs}`, CELLS);
  },
  60_000,
);

test("our VOTable passes votlint, and its copy in FITS fitsverify", async () => {
  await copy("plain.ecsv", "lint.vot");
  expect(readFileSync(join(cwd, "lint.vot"), "utf8")).not.toMatch(/DOCTYPE|schemaLocation|href/);
  expect(stilts("votlint", "votable=lint.vot")).not.toMatch(/ERROR/);
  await copy("lint.vot", "lint.fits");
  expect(runOracle("fitsverify", ["-q", "lint.fits"], { cwd }).stdout).toMatch(/verification OK/);
}, 60_000);

test("astropy and STILTS count a variable matrix in their own ways, and a lone bit is a logical", async () => {
  const fields = '<FIELD name="m" datatype="int" arraysize="2x*"/><FIELD name="flag" datatype="bit"/>';
  const rows = "<TR><TD>1 2 3 4</TD><TD>1</TD></TR><TR><TD>5 6</TD><TD>0</TD></TR>";
  const table = `<TABLE>${fields}<DATA><TABLEDATA>${rows}</TABLEDATA></DATA></TABLE>`;
  writeFileSync(join(cwd, "m.vot"), `<VOTABLE version="1.4"><RESOURCE>${table}</RESOURCE></VOTABLE>`);
  runPython('from astropy.io.votable import parse; parse("m.vot").to_xml("m1.vot", tabledata_format="binary2")', [], {
    cwd,
  });
  stilts("tcopy", "in=m.vot", "out=m2.vot", "ofmt=votable-binary2-inline");
  for (const file of ["m.vot", "m1.vot", "m2.vot"])
    expect(await plainCells(open(file))).toEqual({
      m: [
        [1, 2, 3, 4],
        [5, 6],
      ],
      flag: [true, false],
    });
}, 60_000);
