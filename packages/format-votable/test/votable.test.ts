import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { createToolkit, memorySink } from "@funtools-ts/core";
import { formatContract } from "@funtools-ts/core/testing";
import { describe, expect, test } from "vitest";
import { keywordOf, plainCells } from "../../../test/support/cells.js";
import { tempFolder } from "../../../test/support/run.js";
import { votable } from "../src/index.js";

const encode = (text: string) => new TextEncoder().encode(text);
const field = (name: string, datatype: string, more = "", inner = "") =>
  `<FIELD name="${name}" datatype="${datatype}" ${more}>${inner}</FIELD>`;
const rows = (...all: unknown[][]) =>
  `<DATA><TABLEDATA>${all.map((row) => `<TR>${row.map((cell) => `<TD>${cell}</TD>`).join("")}</TR>\n`).join("")}</TABLEDATA></DATA>`;
const stream = (form: string, bytes: Buffer) =>
  `<DATA><${form}><STREAM encoding="base64">\n${bytes.toString("base64").replace(/.{75}/g, "$&\n")}</STREAM></${form}></DATA>`;
const resource = (inner: string) =>
  `<?xml version="1.0"?>\n<VOTABLE version="1.4"><RESOURCE>${inner}</RESOURCE></VOTABLE>`;
const table = (inner: string) => resource(`<TABLE>${inner}</TABLE>`);
const ONE = `<TABLE>${field("a", "int")}${rows([1])}</TABLE>`;

function open(
  text: string | Uint8Array,
  { extension = undefined as number | string | undefined, warnings = [] as string[] } = {},
) {
  const toolkit = createToolkit([votable()], { onWarning: (message) => warnings.push(message), allow: "all" });
  return toolkit.open(typeof text === "string" ? encode(text) : text, { extension });
}

async function written(text: string) {
  await using input = await open(text);
  const sink = memorySink("t.vot");
  const output = await createToolkit([votable()]).create(sink, { reference: input });
  await output.writeTable(input);
  await output.close();
  return sink.bytes;
}

describe.each(["TABLEDATA", "BINARY", "BINARY2"])("the contract, in %s", (form) => {
  const A = Array.from({ length: 300 }, (_, row) => 7 * row - 50);
  const S = A.map((value) => `star ${value}`);
  const packed = A.map((value, row) => {
    const head = Buffer.alloc(9);
    head.writeInt32BE(value, 1);
    head.writeInt32BE(S[row].length, 5);
    return Buffer.concat([head.subarray(form === "BINARY" ? 1 : 0), Buffer.from(S[row])]);
  });
  const data =
    form === "TABLEDATA" ? rows(...A.map((value, row) => [value, S[row]])) : stream(form, Buffer.concat(packed));
  const bytes = encode(table(field("A", "int") + field("S", "char", 'arraysize="*"') + data));
  for (const { name, run } of formatContract(votable(), { name: "t.vot", bytes, table: { A, S } })) test(name, run);
});

describe("cells", () => {
  test.each([
    ["short", "", ["0xFFFF", " +5 ", "", -32768], [-1, 5, null, -32768]],
    ["long", "", ["-9223372036854775808", "-9223372036854775807", ""], [-(2n ** 63n), 1n - 2n ** 63n, null]],
    ["unsignedByte", "", [255, "", 0], [255, null, 0]],
    ["double", "", ["+Inf", "-Inf", "NaN", "1e-3"], [Infinity, -Infinity, null, 0.001]],
    ["boolean", "", ["T", "false", "?", "", 1], [true, false, null, null, true]],
    [
      "boolean",
      'arraysize="2"',
      ["TF", "true ?"],
      [
        [true, false],
        [true, null],
      ],
    ],
    ["bit", 'arraysize="10"', ["1000000001", "0 1 0 0 0 0 0 0 1 0"], ["1000000001", "0100000010"]],
    ["bit", 'arraysize="*"', ["101", "", "111111110"], ["101", "", "111111110"]],
    [
      "int",
      'arraysize="2"',
      ["1\n2", ""],
      [
        [1, 2],
        [null, null],
      ],
    ],
    ["int", 'arraysize="2x*"', ["1 2 3 4", ""], [[1, 2, 3, 4], []]],
    [
      "floatComplex",
      "",
      ["1 -2", ""],
      [
        [1, -2],
        [null, null],
      ],
    ],
    [
      "char",
      'arraysize="2"',
      ["longer", "<![CDATA[ <a>]]>", "&lt;&#233;&#13;", "\n  x\n  "],
      ["longer", " <a>", "<é\r", "x"],
    ],
    [
      "char",
      'arraysize="3x*"',
      ["ab cdéf", ""],
      [
        ["ab", "cdé", "f"],
        ["", "", ""],
      ],
    ],
  ])("%s %s, also once written", async (datatype, more, texts, expected) => {
    const text = table(field("c", datatype, more) + rows(...texts.map((cell) => [cell])));
    expect(await plainCells(open(text))).toEqual({ c: expected });
    expect(await plainCells(open(await written(text)))).toEqual({ c: expected });
  });

  test("VALUES name the null of an integer, a real and a string", async () => {
    const fields = ["int", "float", "char"].map((type) => field(type, type, "", '<VALUES null="-99"/>')).join("");
    const cells = await plainCells(open(table(fields + rows([-99, -99, -99], [1, 2, 3]))));
    expect(cells).toEqual({ int: [null, 1], float: [null, 2], char: ["", "3"] });
  });

  test("a late null and a late long string apply to the rows of every block", async () => {
    const all = Array.from({ length: 20_000 }, (_, row) => [row === 0 ? -32768 : row, "a"]);
    const cells = await plainCells(
      open(table(field("n", "short") + field("s", "char") + rows(...all, ["", "the last"]))),
    );
    expect([cells.n[0], cells.n[19_999], cells.n[20_000], cells.s[20_000]]).toEqual([-32768, 19_999, null, "the last"]);
  });

  test("a STREAM is read across the parser's chunks", async () => {
    const values = Array.from({ length: 30_000 }, (_, row) => row / 3);
    const bytes = Buffer.from(Float64Array.from(values).buffer).swap64();
    expect(await plainCells(open(table(field("v", "double") + stream("BINARY", bytes))))).toEqual({ v: values });
  });

  test("encodings and prefixes", async () => {
    const text = table(field("s", "unicodeChar", 'arraysize="*"') + rows(["é"]));
    const forms = [
      Buffer.from(`\ufeff${text}`, "utf16le"),
      Buffer.from(text.replace("?>", ' encoding="ISO-8859-1"?>'), "latin1"),
      text.replace(/<(\/?)(?=[A-Z])/g, "<$1v:"),
    ];
    for (const form of forms) expect(await plainCells(open(form))).toEqual({ s: ["é"] });
  });
});

describe("metadata", () => {
  const position = (name: string, ucd: string, ref: string) =>
    field(name, "double", `ucd="${ucd}" unit="deg" ref="${ref}"`);

  test("COOSYS, PARAM and a column's cards come back from a copy", async () => {
    const text = resource(`<COOSYS ID="old" system="eq_FK4" equinox="B1900"/><COOSYS ID="new" system="ICRS"/>
      <TABLE name="stars"><PARAM name="exposure" datatype="double" value="300"/><PARAM name="a=b" datatype="char" value="&lt;x"/>
      <PARAM name="TSCAL1" datatype="int" value="2"/>${position("r0", "pos.eq.ra", "new")}${position("r1", "pos.eq.ra;meta.main", "old")}
      <GROUP name="cards of r1" utype="fits:column"><PARAM name="TLMAX#" datatype="double" value="360"/></GROUP>${rows([1, 2])}</TABLE>`);
    for (const bytes of [text, await written(text)]) {
      await using stars = await open(bytes);
      const cards = ["EXTNAME", "RADESYS", "EQUINOX", "EXPOSURE", "COMMENT", "TSCAL1", "TUCD2", "TUNIT2"];
      expect(cards.map((key) => stars.header.get(key))).toEqual([
        "stars",
        "FK4",
        1900,
        300,
        "a=b = <x",
        undefined,
        "pos.eq.ra;meta.main",
        "deg",
      ]);
      expect(stars.columns.map((column) => [keywordOf(column, "RADE#"), column.max])).toEqual([
        ["ICRS", undefined],
        ["FK4", 360],
      ]);
    }
  });

  test("tables are chosen by number, name or ID, and may share their fields", async () => {
    const text = resource(
      `<RESOURCE type="meta">${ONE}</RESOURCE><TABLE ID="t" name="one">${field("b", "int")}${rows([2])}</TABLE><TABLE ref="t" name="two">${rows([3])}</TABLE><TABLE ref="t"/>`,
    );
    const warnings: string[] = [];
    const read = (extension?: number | string) => plainCells(open(text, { extension, warnings }));
    expect([await read(1), await read("t"), await read("two"), await read(4), warnings]).toEqual([
      { a: [1] },
      { b: [2] },
      { b: [3] },
      { b: [] },
      [],
    ]);
    expect([await read(), warnings]).toEqual([{ b: [2] }, [expect.stringMatching(/4 tables, number 2/)]]);
  });

  test("an overflow is told, also after the rows", async () => {
    const warnings: string[] = [];
    const cells = await plainCells(open(resource(`${ONE}<INFO name="QUERY_STATUS" value="OVERFLOW"/>`), { warnings }));
    expect([cells, warnings]).toEqual([{ a: [1] }, [expect.stringMatching(/OVERFLOW/)]]);
  });
});

describe("what is refused", () => {
  const int = field("a", "int");
  test.each([
    [resource('<INFO name="QUERY_STATUS" value="ERROR">no such\n table</INFO>'), /status is ERROR: no such table/],
    [resource(`${ONE}<INFO name="QUERY_STATUS" value="ERROR">timed out</INFO>`), /ERROR: timed out/],
    [resource('<INFO ID="Error" name="Error" value="bad radius"/>'), /ERROR: bad radius/],
    [resource(""), /no table/],
    [table(`${int}<DATA><FITS><STREAM encoding="base64">AAAA</STREAM></FITS></DATA>`), /FITS serialization/],
    [table(int + rows([1], ["1.5"])), /line 3: row 2: "1.5" in column a is no integer/],
    [table(int + rows([2 ** 31])), /does not fit/],
    [table(int + rows([1, 2])), /2 cells, but the table has 1/],
    [table(int + int + rows([1])), /1 cells, but the table has 2/],
    [table(field("a", "int", 'arraysize="3"') + rows(["1 2"])), /2 values, not 3/],
    [table(field("a", "int", 'arraysize="99999999999"')), /limit/],
    [table(field("a", "integer")), /datatype "integer"/],
    [table(int + stream("BINARY", Buffer.alloc(6))), /ends inside a row/],
    [table(field("a", "int", 'arraysize="*"') + stream("BINARY", Buffer.alloc(8, 0xff))), /limit/],
    [table(int + rows([1])).slice(0, -30), /truncated/],
    [resource(ONE) + resource(ONE), /second document|not well formed/],
    [resource("<GROUP>".repeat(200)), /nested/],
  ])("case %#", async (text, message) => {
    await expect(open(text)).rejects.toThrow(message);
  });

  test("no entity is expanded, and nothing is fetched", async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end(String(++requests)));
    await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
    try {
      const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/x`;
      const file = join(tempFolder(), "value.txt");
      writeFileSync(file, "5");
      const withDtd = (dtd: string, cell: string) =>
        table(int + rows([cell])).replace("<VOTABLE", `<!DOCTYPE VOTABLE ${dtd}><VOTABLE`);
      expect(await plainCells(open(withDtd(`SYSTEM "${url}"`, "1")))).toEqual({ a: [1] });
      for (const value of ['"5"', `SYSTEM "${url}"`, `SYSTEM "file://${file}"`])
        await expect(open(withDtd(`[<!ENTITY e ${value}>]`, "&e;"))).rejects.toThrow(
          /entities of a DTD are not expanded/,
        );
      await expect(open(table(`${int}<DATA><BINARY><STREAM href="${url}"/></BINARY></DATA>`))).rejects.toThrow(
        /STREAM href/,
      );
      expect(requests).toBe(0);
    } finally {
      server.close();
    }
  });

  test.each([
    [{ c: "u64" }, BigUint64Array.of(2n ** 63n), /row 1: 9223372036854775808 in column c does not fit/],
    [{ c: "4A" }, ["a\x01"], /control character/],
  ])("a cell that VOTable cannot hold: %o", async (columns, c, message) => {
    const output = await createToolkit([votable()]).create(memorySink("t.vot"));
    await expect((await output.table(columns)).write({ c })).rejects.toThrow(message);
    await output.abort();
  });
});
