// The data subspace cards: DSTYPn names a column, DSVALn gives its values, and DSREFn an extension that holds them.
// Further components, usually one for each chip, repeat the last two with their number in front: 2DSVAL1, 2DSREF6.

import { parseNumber } from "../../model/card.js";
import type { Intervals } from "../../model/filter-plugin.js";
import type { Header } from "../../model/header.js";
import { everything, intersect, intervalsOf } from "./intervals.js";

export interface Subspace {
  /** The n of the cards for time, and of those for the chip if they have one. */
  readonly timeEntry: number;
  readonly chipEntry: number | undefined;
  readonly chipName: string | undefined;
  readonly components: readonly Component[];
}

/** A card that names an extension, and that name. */
interface Reference {
  readonly key: string;
  readonly extension: string;
}

interface TimeLimits {
  readonly references: readonly Reference[];
  /** What the entries without a table allow. */
  readonly ranges: Intervals;
}

interface Component extends TimeLimits {
  readonly number: number;
  readonly chips: Intervals | undefined;
}

const TIME = /^time$/i;
export const CHIP_NAME = /^(CCD_?ID|CCD_?NR|CHIP_?ID|TM_NR|DET_?ID)$/i;

/** Undefined unless the cards refer to a table of times. */
export function readSubspace(header: Header): Subspace | undefined {
  const entries = entriesOf(header);
  const numbers = new Set([1]);
  for (const { key } of header.cards) {
    const component = /^(\d+)DS(?:VAL|REF|VA|RE|V|R)\d+$/.exec(key);
    if (component) numbers.add(Number(component[1]));
  }
  const time = entries.find(({ entry, name }) => TIME.test(name) && header.string(`DSREF${entry}`));
  if (!time) return undefined;

  const components = [...numbers].sort((a, b) => a - b);
  const valuesOf = (entry: number): (Intervals | undefined)[] =>
    components.map((component) => parseRanges(header.string(keyOf(header, component, "DSVAL", entry), "")));
  const listed = entries.filter(({ entry, name }) => !TIME.test(name) && !valuesOf(entry).includes(undefined));
  const chip =
    listed.find(({ name }) => CHIP_NAME.test(name)) ??
    listed.find(({ entry }) => new Set(valuesOf(entry).map(String)).size > 1);
  const chips = chip && valuesOf(chip.entry);
  return {
    timeEntry: time.entry,
    chipEntry: chip?.entry,
    chipName: chip?.name,
    components: components.map((number, i) => ({ number, ...timeLimits(header, number), chips: chips?.[i] })),
  };
}

function entriesOf(header: Header): { entry: number; name: string }[] {
  return header.cards.flatMap(({ key, literal }) =>
    /^DSTYP\d+$/.test(key) ? { entry: Number(key.slice(5)), name: literal.trim() } : [],
  );
}

/** A component that lacks a card has that of the first. */
function keyOf(header: Header, component: number, root: string, entry: number): string {
  const key = subspaceKey(component, root, entry);
  return header.has(key) ? key : `${root}${entry}`;
}

function timeEntries(header: Header): number[] {
  return entriesOf(header).flatMap(({ entry, name }) => (TIME.test(name) ? entry : []));
}

/** Each filter on time may have left an entry of its own, and a good time lies within them all. */
export function timeLimits(header: Header, component = 1): TimeLimits {
  const references: Reference[] = [];
  let ranges = everything();
  for (const entry of timeEntries(header)) {
    const key = keyOf(header, component, "DSREF", entry);
    const extension = header.string(key, "").replace(/^.*:/, "").trim();
    const values = parseRanges(header.string(keyOf(header, component, "DSVAL", entry), ""));
    if (extension) references.push({ key, extension });
    else if (values) ranges = intersect(ranges, values);
  }
  return { references, ranges };
}

/** Once the first table of a component holds all its good times, the other entries for time must cut none of them. */
export function restateTimeEntries(header: Header, component: number, intervals: Intervals): void {
  const first = timeLimits(header, component).references.at(0);
  for (const entry of timeEntries(header)) {
    const [reference, values] = ["DSREF", "DSVAL"].map((root) => header.string(keyOf(header, component, root, entry)));
    if (reference && first && reference !== header.string(first.key)) {
      header.set(subspaceKey(component, "DSREF", entry), `:${first.extension}`);
    } else if (!reference && parseRanges(values ?? "") && intervals.length > 0) {
      header.set(subspaceKey(component, "DSVAL", entry), `${intervals[0]}:${intervals[intervals.length - 1]}`);
    }
  }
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
