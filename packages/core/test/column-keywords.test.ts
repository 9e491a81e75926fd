import { expect, it } from "vitest";
import { Header } from "../src/model/header.js";
import { columnCards, columnsFromHeader, descriptiveCards } from "../src/model/structure.js";

// Tables 22 and 35 of the FITS standard 4.0, with # for the column.
const ALONE = `1CTYP# TCTYP# 1CUNI# TCUNI# 1CRVL# TCRVL# 1CDLT# TCDLT# 1CRPX# TCRPX# 1CROT# TCROT# 1CZPH# TCZPH# 1CPER# TCPER#
  DOBS# MJDOB# DAVG# MJDA# OBSGX# OBSGY# OBSGZ# TRPOS# TRDIR#`;
const ALTERNATE = `WCAX# 1CTY# TCTY# 1CUN# TCUN# 1CRV# TCRV# 1CDE# TCDE# 1CRP# TCRP# 12PC# 12CD# TP#_# TPC#_# TC#_# TCD#_#
  1V#_3 1PV#_3 TV#_3 TPV#_3 1V#_X 1S#_3 1PS#_3 TS#_3 TPS#_3 WCSN# TWCS# 1CNA# TCNA# 1CRD# TCRD# 1CSY# TCSY# WCST# WCSX#
  LONP# LATP# EQUI# RADE# RFRQ# RWAV# SPEC# SOBS# SSRC# VSYS# ZSOU# VANG# 1CZP# TCZP# 1CPR# TCPR#`;

it("every column keyword of the standard follows its column, or goes with it", () => {
  const patterns = `${ALONE} ${ALTERNATE} ${ALTERNATE.replace(/\S+/g, "$&B")}`.split(/\s+/);
  const keys = (n: number) => patterns.map((pattern) => pattern.replaceAll("#", String(n)));
  const header = Header.from({
    TFIELDS: 2,
    TFORM1: "E",
    TFORM2: "E",
    ...Object.fromEntries(keys(2).map((key) => [key, 1])),
  });
  const moved = columnCards(columnsFromHeader(header).slice(1));
  expect(moved.map(({ key }) => key)).toEqual(["TFORM1", "TTYPE1", ...keys(1)]);
  expect(descriptiveCards(header).cards).toEqual([]);
});

it("a keyword takes its short form where the new numbers leave no room", () => {
  const [column] = columnsFromHeader(Header.from({ TFIELDS: 1, TFORM1: "E", TPC1_1A: 1, TPV1_10A: 2 }));
  const others = Array.from({ length: 9 }, (_, i) => ({ ...column, name: `C${i}`, keywords: [] }));
  expect(
    columnCards([...others, column])
      .map(({ key }) => key)
      .slice(-2),
  ).toEqual(["TP10_10A", "TV10_10A"]);
});

it("a card that only looks like a column's stays where there is no such column", () => {
  expect(descriptiveCards(Header.from({ SPEC1: "grism" })).get("SPEC1")).toBe("grism");
});
