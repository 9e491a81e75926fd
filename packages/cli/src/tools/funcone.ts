import { type AngleUnit, type ConeAngle, coneSearch, parseAngle } from "@funtools-ts/analysis";
import { usageError } from "../framework/arguments.js";
import { defineTool } from "../tool.js";
import { letterOfUnit, parseColumnWord, unitOfLetter } from "./shared/angles.js";
import { isStdin } from "./shared/inputs.js";
import { createOutput, HISTORY_OPTION } from "./shared/outputs.js";

// The units of RA, Dec and the radius.
const DEFAULTS: readonly AngleUnit[] = ["hour", "deg", "deg"];
const LETTERS = ["hdr", "dhr", "dr'\""];

export default defineTool({
  usage: ["[switches] iname oname ra[hdr] dec[hdr] radius[dr'\"] [columns [list-columns]]"],
  details: [
    "RA is in hours, and Dec and the radius in degrees, unless a letter follows. Sexagesimal values work too.",
    "With a list, each of the three may be one of its columns, as NAME or NAME:UNIT.",
    "A column without a letter is read in its own unit, if it has one. The side without a match is written as nulls.",
  ],
  operands: { min: 5, max: 7 },
  options: {
    ra: { short: "r", value: "NAME[:hdr]", help: "the table's RA column and its unit (RA; its own, or h)" },
    dec: { short: "d", value: "NAME[:hdr]", help: "the table's Dec column and its unit (DEC; its own, or d)" },
    list: { short: "l", value: "FILE", help: "take centres and radii from a table" },
    listAll: { short: "L", value: "FILE", help: "as -j -l, and also write the list's rows that match nothing" },
    join: { short: "j", help: "add the list's columns and CONE_KEY" },
    joinAll: { short: "J", help: "as -j, and also write the rows that no cone holds" },
    centre: { short: "x", help: "add RA_CEN, DEC_CEN and RAD_CEN, and CONE_KEY with a list" },
    centreAll: { short: "X", help: "as -x, and also write the rows that no cone holds" },
    noLimits: { short: "n", help: "accepted, and without effect" },
    ...HISTORY_OPTION,
  },
  examples: [
    ["Rows within 15 arcminutes of a position", `funcone -r ra:d stars.fits near.fits 12:30:15.5 30:12 "15'"`],
    ["Match two catalogues to 2 arcseconds", `funcone -j -r ra:d -l mine.csv stars.fits both.fits ra:d dec '2"'`],
  ],
  async run(context) {
    const { options, lastOf, operands, toolkit, task } = context;
    const [inputName, outputName, ...words] = operands;
    const listName = options[lastOf("list", "listAll") ?? "list"];
    const join = options.join || options.joinAll || options.listAll !== undefined;
    const centre = options.centre || options.centreAll;
    if (join && centre) throw usageError("-j, -J and -L exclude -x and -X");
    if (join && listName === undefined) throw usageError("-j and -J need a list: give it with -l");
    if (isStdin(inputName) && isStdin(listName ?? "")) throw usageError("the table and the list cannot both be stdin");
    const [ra, dec, radius] = LETTERS.map((_, i) => coneAngle(words[i], i, listName !== undefined));
    const [raColumn, decColumn] = [options.ra, options.dec].map((word = "", i) => {
      const { name, unit } = parseColumnWord(word, LETTERS[i]);
      return { column: name || ["RA", "DEC"][i], unit, defaultUnit: DEFAULTS[i] };
    });

    await using input = await toolkit.open(inputName);
    await using list = listName === undefined ? undefined : await toolkit.open(listName);
    await using output = await createOutput(context, outputName, { reference: input, inputs: list && [list] });
    await coneSearch(input, output, {
      ...task,
      ...{ ra, dec, radius, list, raColumn, decColumn },
      columns: words.at(3),
      listColumns: words.at(4),
      append: join ? "list" : centre ? "centre" : undefined,
      unmatchedRows: options.joinAll || options.centreAll,
      unmatchedCones: options.listAll !== undefined,
    });
    await output.close();
  },
});

function coneAngle(word: string, place: number, hasList: boolean): ConeAngle {
  const [letters, defaultUnit] = [LETTERS[place], DEFAULTS[place]];
  const fixed = parseAngle(word);
  if (fixed) return { value: fixed.value, unit: unitOfLetter(letterOfUnit(fixed.unit ?? defaultUnit), letters, word) };
  if (!hasList) throw usageError(`${word} is not an angle, and without -l it cannot be a column`);
  const { name, unit } = parseColumnWord(word, letters);
  return { column: name, unit, defaultUnit };
}
