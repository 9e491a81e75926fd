// The data subspace cards: DSTYPn names a column, DSVALn gives its values, and DSREFn an extension that holds them.
// Further components, usually one for each chip, repeat the last two with their number in front: 2DSVAL1, 2DSREF6.

import { parseNumber } from "../header/card.js";
import type { Header } from "../header/header.js";
import { intervalsOf } from "./intervals.js";
import type { Intervals } from "./types.js";

export interface Subspace {
  /** The n of the cards for time, and of those for the chip if they have one. */
  readonly timeEntry: number;
  readonly chipEntry: number | undefined;
  readonly chipName: string | undefined;
  readonly components: readonly Component[];
}

export interface Component {
  /** The card that names the extension, and that name. */
  readonly key: string;
  readonly extension: string;
  readonly chips: Intervals | undefined;
}

const CHIP_NAME = /^(CCD_?ID|CCD_?NR|CHIP_?ID|TM_NR|DET_?ID)$/i;

/** Undefined unless the cards refer to a table of times. */
export function readSubspace(header: Header): Subspace | undefined {
  const entries: { entry: number; name: string }[] = [];
  const numbers = new Set([1]);
  for (const { key, literal } of header.cards) {
    const type = /^DSTYP(\d+)$/.exec(key);
    if (type) entries.push({ entry: Number(type[1]), name: literal.trim() });
    const component = /^(\d+)DS(?:VAL|REF|VA|RE|V|R)\d+$/.exec(key);
    if (component) numbers.add(Number(component[1]));
  }
  const time = entries.find(({ entry, name }) => /^time$/i.test(name) && header.string(`DSREF${entry}`));
  if (!time) return undefined;

  const components = [...numbers].sort((a, b) => a - b);
  /** A component that lacks a card has that of the first. */
  const keyOf = (component: number, root: string, entry: number): string =>
    [subspaceKey(component, root, entry)].find((key) => header.has(key)) ?? `${root}${entry}`;
  const valuesOf = (entry: number): (Intervals | undefined)[] =>
    components.map((component) => parseRanges(header.string(keyOf(component, "DSVAL", entry), "")));
  const listed = entries.filter(({ entry }) => entry !== time.entry && !valuesOf(entry).includes(undefined));
  const chip =
    listed.find(({ name }) => CHIP_NAME.test(name)) ??
    listed.find(({ entry }) => new Set(valuesOf(entry).map(String)).size > 1);
  const chips = chip && valuesOf(chip.entry);
  return {
    timeEntry: time.entry,
    chipEntry: chip?.entry,
    chipName: chip?.name,
    components: components.map((component, i) => {
      const key = keyOf(component, "DSREF", time.entry);
      return { key, extension: header.string(key, "").replace(/^.*:/, "").trim(), chips: chips?.[i] };
    }),
  };
}

/** The key of a component's card. The root loses its last letters where eight characters do not hold it all. */
export function subspaceKey(component: number, root: string, entry: number): string {
  const prefix = component === 1 ? "" : String(component);
  return `${(prefix + root).slice(0, 8 - String(entry).length)}${entry}`;
}

/** A list such as `0:3,7` or `:12`. */
function parseRanges(text: string): Intervals | undefined {
  if (text.trim() === "") return undefined;
  const edges = text.split(",").flatMap((range) => {
    const [from, to = from] = range.split(":").map((limit) => limit.trim());
    return [from === "" ? -Infinity : (parseNumber(from) ?? NaN), to === "" ? Infinity : (parseNumber(to) ?? NaN)];
  });
  return edges.some(Number.isNaN) ? undefined : intervalsOf(edges);
}
