import { FunError } from "../errors.js";
import { type Card } from "./card.js";
import { type CardOptions, makeCard } from "./make-card.js";
import { sprintf } from "../printf/format.js";

const FIELD = 20;

/** A card for a real with a fixed number of decimals. One below 0.1, or too wide for its field, takes an exponent. */
export function realCard(
  key: string,
  value: number,
  decimals: number,
  comment = "",
  options: Pick<CardOptions, "keepCase"> = {},
): Card {
  if (!Number.isInteger(decimals) || decimals < 0 || decimals > 40) {
    throw new FunError("BAD_ARGUMENT", `the keyword ${key} cannot have ${decimals} decimals`);
  }
  const size = Math.abs(value);
  const exponent = size < 0.1 || size >= 10 ** (FIELD - 2 - decimals);
  return makeCard(key, value, comment, {
    ...options,
    literal: sprintf(`%#.${decimals}${exponent ? "E" : "f"}`, value),
  });
}
