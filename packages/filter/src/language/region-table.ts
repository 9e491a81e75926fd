import { FunError, type Handle, indexOfColumn } from "@funtools-ts/core";

/** One row of a FITS REGION table. */
interface Element {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly r: readonly number[];
  readonly angles: readonly number[];
}

/**
 * A FITS REGION table as the text of a region file. The rows of a component are joined by `&&`, and each component is
 * one region.
 */
export async function regionTableText(table: Handle): Promise<string> {
  const { columns, header, name: file } = table;
  const named = (name: string): string => columns[indexOfColumn(columns, name)]?.name ?? "";
  const form = (header.string("MFORM1") ?? "X,Y").split(",").map((name) => name.trim());
  const [x, y] = form.length === 2 && form.every(named) ? form : ["X", "Y"];
  if (!named(x) || !named(y)) throw new FunError("BAD_DATA", "the REGION table has no X and Y columns", { file });
  const sky = /^deg/i.test(columns[indexOfColumn(columns, x)].unit ?? "");
  const prefix = sky || `${x},${y}`.toUpperCase() === "X,Y" ? "" : `(\`${x}\`,\`${y}\`)=`;
  const sizeUnit = sky ? (columns[indexOfColumn(columns, "R")]?.unit ?? "deg").toLowerCase() : "";
  const perDegree = sizeUnit === "arcsec" ? 3600 : sizeUnit === "arcmin" ? 60 : 1;

  const components = new Map<number, string[]>();
  let count = 0;
  /** By row, how many places a polygon that is not closed leaves to zeros. */
  const padding = new Map<number, number>();
  for await (const row of table.rows()) {
    const cell = (name: string): unknown => (named(name) ? (row as Record<string, unknown>)[named(name)] : undefined);
    const written = cell("SHAPE");
    const word = typeof written === "string" ? written.trim() : "point";
    const [negation, shape] = word.startsWith("!") ? ["!", word.slice(1).trim()] : ["", word];
    const r = numbers(cell("R")).map((size) => size / perDegree);
    const [xs, ys] = [numbers(cell(x)), numbers(cell(y))];
    const text = shapeText(shape.toLowerCase(), { x: xs, y: ys, r, angles: numbers(cell("ROTANG")) });
    count++;
    const used = /^polygon$/i.test(shape) ? vertexCount(xs, ys) : 0;
    if (used > 0 && (xs[used] !== xs[0] || ys[used] !== ys[0]) && !xs.some(Number.isNaN))
      padding.set(count, xs.length - used);
    if (text === undefined || /NaN|undefined|Infinity/.test(text)) {
      const fault = text === undefined ? "is not a known shape" : "lacks a value";
      throw new FunError("BAD_DATA", `row ${count} of the REGION table: ${JSON.stringify(shape)} ${fault}`, { file });
    }
    const component = numbers(cell("COMPONENT")).at(0) ?? 1;
    const terms = components.get(component) ?? [];
    components.set(component, terms);
    terms.push(`${negation}(${text.replace(/\b(?=[a-z]{3,}\()/g, () => prefix)})`);
  }
  if (count === 0) throw new FunError("BAD_DATA", "the REGION table has no rows", { file });
  // Cells are padded to the longest polygon, so one spare place in that would be strange.
  const doubtful = [...padding.values()].includes(0) ? undefined : [...padding].find(([, spare]) => spare === 1);
  if (doubtful) {
    const cause = "the polygon's last 0,0 may be a vertex or padding: repeat its first vertex where it ends";
    throw new FunError("BAD_DATA", `row ${doubtful[0]} of the REGION table: ${cause}`, { file });
  }
  const system = `local coordsys ${sky ? "wcs" : "physical"}`;
  return Array.from(components.values(), (terms) => `${system};field()&&${terms.join("&&")}\n`).join("");
}

function numbers(cell: unknown): number[] {
  if (cell === undefined) return [];
  return typeof cell === "object" ? Array.from(cell as ArrayLike<number>, Number) : [Number(cell)];
}

function shapeText(shape: string, { x, y, r, angles }: Element): string | undefined {
  const [angle = 0, second = angle] = angles;
  const centre = `${x[0]},${y[0]}`;
  switch (shape) {
    case "field":
      return "field()";
    case "point":
      return `point(${centre})`;
    case "line":
      return `line(${centre},${x[1]},${y[1]})`;
    case "circle":
      return `circle(${centre},${r[0]})`;
    case "annulus":
      return `annulus(${centre},${r[0]},${r[1]})`;
    case "ellipse":
      return `ellipse(${centre},${r[0]},${r[1]},${angle})`;
    case "elliptannulus":
      return `ellipse(${centre},${r[2]},${r[3]},${second})&&!ellipse(${centre},${r[0]},${r[1]},${angle})`;
    case "box":
    case "rotbox":
      return `box(${centre},${r[0]},${r[1]},${angle || 0})`;
    case "diamond":
    case "rhombus":
    case "rotdiamond":
    case "rotrhombus":
      return `diamond(${centre},${r[0]},${r[1]},${angle || 0})`;
    case "rectangle":
    case "rotrectangle":
      return `rectangle(${centre},${x[1]},${y[1]},${angle || 0})`;
    case "pie":
    case "sector": {
      // CIAO's pie has radii, which the standard's lacks.
      const ring = shape === "pie" && r[1] > 0 ? `&&annulus(${centre},${r[0]},${r[1]})` : "";
      return `pie(${centre},${angles[0]},${angles[1]})${ring}`;
    }
    case "polygon":
      return `polygon(${x
        .slice(0, vertexCount(x, y))
        .map((value, i) => `${value},${y[i]}`)
        .join(",")})`;
    default:
      return undefined;
  }
}

/** A polygon's cells are padded after its first vertex comes again, or with NaN, or with zeros. */
function vertexCount(x: readonly number[], y: readonly number[]): number {
  const end = x.findIndex((value, i) => value !== value || (i > 2 && value === x[0] && y[i] === y[0]));
  if (end >= 0) return end;
  let count = x.length;
  while (count > 3 && x[count - 1] === 0 && y[count - 1] === 0) count--;
  return count;
}
