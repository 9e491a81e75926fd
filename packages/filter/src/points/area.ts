import type { Formula } from "@funtools-ts/core/internal";
import type { Box } from "../regions/box.js";

/** A part of the plane that tests exact positions, as the rows of a table have. */
export interface Area {
  readonly bounds: Box;
  /** If it is a union, its parts, none of which is empty. */
  readonly alternatives?: readonly Area[] | undefined;
  /** The region number at a position: 0 outside, and -1 inside but in no region. */
  at(x: number, y: number): number;
  /** Whether `at` is not 0, to the last bit, if that is simple enough to be worked out for several rows at once. */
  formula?(x: Formula, y: Formula): Formula | undefined;
}
