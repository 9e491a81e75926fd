import { type ConeAngle, type MatchSide, matchTables, parseAngle } from "@funtools-ts/analysis";
import { usageError } from "../framework/arguments.js";
import { defineTool } from "../tool.js";
import { parseColumnWord, parsePosition, parseSize } from "./shared/angles.js";
import { isStdin } from "./shared/inputs.js";
import { createOutput, HISTORY_OPTION, writeOutput } from "./shared/outputs.js";

export default defineTool({
  usage: ["--radius ANGLE [switches] A B OUTPUT"],
  details: [
    "Each row of A is written with its nearest row of B, and their SEPARATION in arcseconds.",
    "Positions are found by UCD, by their names or through a table's WCS, and are in degrees unless the file has a unit.",
  ],
  operands: { min: 3, max: 3 },
  mixed: true,
  options: {
    radius: { short: "r", value: "ANGLE", help: `as 2", 1.5' or 0.1d, or a column of A or else of B: NAME[:dr'"]` },
    all: { help: "write every pair within the radius" },
    keepUnmatched: { help: "also write the rows of A that have no match, with nulls" },
    aPosition: { value: "LON,LAT", help: "A's columns of positions, each as NAME[:hdr]" },
    bPosition: { value: "LON,LAT", help: "B's" },
    aFrame: { value: "FRAME", help: "the frame of A's positions: icrs, fk5, fk4, galactic, ecliptic" },
    bFrame: { value: "FRAME", help: "that of B's" },
    aColumns: { value: "COLUMNS", help: "the columns of A to write, as 'id mag' or '-flag'" },
    bColumns: { value: "COLUMNS", help: "those of B" },
    ...HISTORY_OPTION,
  },
  examples: [
    ["The nearest Gaia star within 2 arcseconds", `fun match --radius '2"' sources.fits gaia.fits both.fits`],
    [
      "Every source, each with its own radius",
      "fun match --keep-unmatched --radius err sources.fits gaia.fits all.fits",
    ],
  ],
  async run(context) {
    const { options, operands, toolkit, task } = context;
    const { all, keepUnmatched } = options;
    if (options.radius === undefined) throw usageError(`give the radius, as in --radius '2"'`);
    if (operands.slice(0, 2).every(isStdin)) throw usageError("the two tables cannot both be stdin");
    const radius = parseRadius(options.radius);
    const [a, b] = (["a", "b"] as const).map(
      (side): MatchSide => ({
        position: parsePosition(options[`${side}Position`]),
        frame: options[`${side}Frame`],
        columns: options[`${side}Columns`],
      }),
    );
    await using first = await toolkit.open(operands[0], { fallback: 1 });
    await using second = await toolkit.open(operands[1], { fallback: 1 });
    await writeOutput(await createOutput(context, operands[2], { reference: first }), (output) =>
      matchTables(first, second, output, { ...task, radius, all, keepUnmatched, a, b }),
    );
  },
});

function parseRadius(word: string): ConeAngle {
  if (parseAngle(word) || /^[\d.]+\s*(deg|arcmin|arcsec|mas)$/i.test(word)) return parseSize(word);
  const { name, unit } = parseColumnWord(word, "dr'\"");
  return { column: name, unit };
}
