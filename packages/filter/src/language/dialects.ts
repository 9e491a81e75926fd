// Text that means something else in another program's format.

import { errorAt, type SourceText } from "../expression/syntax.js";
import { isWorldSystem } from "../geometry/coordinates.js";
import { reduced } from "../geometry/figure.js";
import type { Quantity } from "../query/tree.js";
import type { WrittenShape as Shape } from "./nodes.js";

const HEADING = /^\s*#\s*Region file format:\s*(CIAO|DS9)/i;
const SAOIMAGE_HEADING = /^# shape x, y, \[x dimension, y dimension\]/m;
const SAOTNG_FORMAT = /^#[ \t]*format:[ \t]*(pixels|degrees|hms)(?:[ \t]*\((\w+)\))?[ \t]*$/gim;
// ds9 gives these exports no heading, so they are known by its exact digits.
const CIAO_POSITION = String.raw`\d\d?:\d\d:\d\d\.\d{4},[-+]\d\d?:\d\d:\d\d\.\d{3}`;
const CIAO_SHAPE = String.raw`-?[a-z]+\(${CIAO_POSITION}(?:(?:,${CIAO_POSITION})+|(?:,\d+\.\d{5}')+(?:,[-+.\de]+)*)?\)`;
const CIAO_EXPORT = new RegExp(String.raw`(?:${CIAO_SHAPE}|#.*|[\s;])`, "gy");
const PROS_SKY_SHAPE = /^(?:box|ellipse)(?: [-+]?\d+(?:\.\d{7}d|:\d\d:\d\d\.\d{3,4})){2}(?: \d+\.\d{3}"){2} \S+$/;
const PROS_PHYSICAL_EXPORT = /physical; [a-z]+ [-+.\de ]+(?:& ![a-z]+ [-+.\de ]+)?|# filename:.*|[\s;]/gy;
const STRIPPED_SAOTNG = /^\+[a-z]+\(\d+\.\d{7},-?\d+\.\d{7}[,)].*\);\s*$/;
const POSITION_LIST = /^\s*[-+]?\d[\d.:]*[ \t]+[-+]?\d[\d.:]*[ \t]*(?:$|[\r\n;])/;
const LENGTH_MARK = /[ip"'′″”’]/i;

/** Gives the shapes of one text, in their order, the meaning that they have in its format. */
export class DialectReader {
  /** It has CIAO's heading. */
  readonly ciao: boolean;
  private readonly ds9: boolean;
  private readonly ciaoExport: boolean;
  private readonly prosExport: boolean;
  /** It is a file of PROS or SAOimage, whose pies count from +y. */
  private readonly pros: boolean;
  private readonly formats: RegExpExecArray[];
  /** What SAOimage's heading or SAOtng's last format line says. */
  private implied: Pick<Shape, "system" | "frame"> | undefined;
  private named: string | undefined;

  /** A `foreign` text is named in another program's language, which has no lists of sectors. */
  constructor(
    private readonly source: SourceText,
    text: string,
    private readonly foreign = false,
  ) {
    const at = { source, offset: 0 };
    if (POSITION_LIST.test(text))
      throw errorAt(at, "a list of positions has no shapes and no coordinate system: write point(x,y) for each");
    if (STRIPPED_SAOTNG.test(text))
      throw errorAt(at, "these SAOtng regions lack the line that names their frame, such as # format: degrees (fk5)");
    const program = HEADING.exec(text)?.[1].toUpperCase();
    [this.ciao, this.ds9] = [program === "CIAO", program === "DS9"];
    this.ciaoExport = (source.file !== undefined || text.includes("'")) && text.replace(CIAO_EXPORT, "") === "";
    this.formats = program ? [] : [...text.matchAll(SAOTNG_FORMAT)].reverse();
    const isBareFile = source.file !== undefined && !program;
    if (isBareFile && SAOIMAGE_HEADING.test(text)) this.implied = { system: "image" };
    this.pros = isBareFile && (this.implied !== undefined || /^[ \t]*logical\b/im.test(text));
    this.prosExport = isBareFile && text.replace(PROS_PHYSICAL_EXPORT, "") === "";
  }

  /** A system that the text names wins over that of its format. */
  systemNamed(name: string): void {
    this.named = name;
  }

  read(written: Shape, end: number): Shape {
    const { at, values } = written;
    while ((this.formats.at(-1)?.index ?? Infinity) < at.offset) this.readFormat(this.formats.pop() ?? []);
    const shape = written.name === "pie" ? this.pie(written) : written;
    if (this.ds9) return { ...shape, angles: "ds9" };
    if (this.prosExport && /^(?:circle|annulus|box|ellipse)$/.test(shape.name)) return { ...shape, savedAs: "pros" };
    if (this.named !== undefined) {
      const isPros = isWorldSystem(this.named) && PROS_SKY_SHAPE.test(this.source.text.slice(at.offset, end));
      return isPros ? { ...shape, system: "image", frame: this.named } : shape;
    }
    if (this.implied) {
      const positions = !this.implied.frame ? 0 : /^(?:point|line|polygon)$/.test(shape.name) ? Infinity : 2;
      const onSky = (value: Quantity, i: number): Quantity =>
        i < positions && value.unit === "plain" ? { value: value.value, unit: "degrees" } : value;
      return { ...shape, ...this.implied, values: values.map(onSky) };
    }
    if (this.ciaoExport) return { ...shape, ciao: true, system: "image", frame: "fk5" };
    return this.ciao ? { ...shape, ciao: true, frame: "fk5" } : shape;
  }

  private readFormat([, form = "", written = "fk5"]: readonly (string | undefined)[]): void {
    const frame = isWorldSystem(written.toLowerCase()) ? written.toLowerCase() : "wcs";
    // Sizes and angles are always those of the image. So are ds9's pixels, although it calls them physical.
    this.implied = /^pixels/i.test(form) ? { system: "image" } : { system: "image", frame };
  }

  /** Six values are two radii and two angles to CIAO, and three sectors to us. */
  private pie(shape: Shape): Shape {
    const { at } = shape;
    if (this.pros) {
      const advice = "add 90 to each angle, and write image in place of logical or of SAOimage's heading";
      throw errorAt(at, `a pie of PROS counts its angles from +y, and ours from +x: ${advice}`);
    }
    const [, , ...values] = shape.values;
    if (values.length !== 4) return shape;
    const isLength = ({ text = "" }: Quantity): boolean => LENGTH_MARK.test(text.slice(-1));
    if (this.ciao || this.foreign || (isLength(values[0]) && isLength(values[1])))
      return { ...shape, name: "sector", punctuation: undefined };
    const steps = values.slice(1).map(({ value }, i) => value - values[i].value);
    const advice = `for CIAO's pie with two radii, start with the line "# Region file format: CIAO"`;
    if (steps.reduce((sum, step) => sum + (step < 0 ? reduced(step) : step), 0) > 360 + 1e-9)
      throw errorAt(at, `the sectors of this pie sweep more than a full turn: ${advice}`);
    return shape;
  }
}
