// ONTIME, LIVETIME and EXPOSURE, and their forms for one chip: ONTIME7, LIVTIME7 and EXPOSUR7 for Chandra, and
// ONTIME07, LIVETI07 and EXPOSU07 for XMM-Newton.

import type { Header } from "@funtools-ts/core";

export type Quantity = "ONTIME" | "LIVETIME" | "EXPOSURE";

export interface ExposureCard {
  readonly key: string;
  readonly quantity: Quantity;
  readonly chip: number | undefined;
  readonly value: number;
}

const KEY = /^(?:(ONTIME)|(LIVETIME|LIVTIME|LIVETIM|LIVETI|LIVTIM)|EXPOSURE|EXPOSUR|EXPOSU)(\d*)$/;

export function exposureCards(header: Header): ExposureCard[] {
  return header.cards.flatMap(({ key }) => {
    const parts = KEY.exec(key);
    const value = parts ? header.number(key) : undefined;
    if (!parts || value === undefined) return [];
    const quantity = parts[1] ? "ONTIME" : parts[2] ? "LIVETIME" : "EXPOSURE";
    return { key, quantity, chip: parts[3] ? Number(parts[3]) : undefined, value };
  });
}

export function valueOf(cards: readonly ExposureCard[], quantity: Quantity, chip?: number): number | undefined {
  return cards.find((card) => card.quantity === quantity && card.chip === chip)?.value;
}

/**
 * The part of each good second that a quantity holds: its ratio to ONTIME, else the dead-time correction, else its
 * ratio to the former good time.
 */
export function liveFraction(
  header: Header,
  quantity: Quantity,
  chip: number | undefined,
  formerGoodTime: number | undefined,
): number {
  if (quantity === "ONTIME") return 1;
  const cards = exposureCards(header);
  const ratios = [chip, undefined].map(
    (of) => (valueOf(cards, quantity, of) ?? NaN) / (valueOf(cards, "ONTIME", of) ?? NaN),
  );
  const stated = valueOf(cards, quantity, chip) ?? valueOf(cards, quantity) ?? NaN;
  const candidates = [...ratios, header.number("DTCOR"), header.number("DEADC"), stated / (formerGoodTime ?? NaN)];
  return candidates.find((fraction) => fraction !== undefined && fraction > 0 && fraction < Infinity) ?? 1;
}

/** The chip that the plain cards speak of: the first whose own cards say the same. */
export function mainChip(cards: readonly ExposureCard[], chips: readonly number[]): number | undefined {
  const agrees = (chip: number): boolean => {
    const own = cards.filter((card) => card.chip === chip && valueOf(cards, card.quantity) !== undefined);
    return own.length > 0 && own.every(({ quantity, value }) => value === valueOf(cards, quantity));
  };
  return chips.find(agrees);
}

/** A key for another chip, in the style of this one. Undefined if the number does not fit. */
export function keyForChip({ key }: ExposureCard, chip: number): string | undefined {
  const other = key.replace(/\d+$/, (digits) => String(chip).padStart(digits.length, "0"));
  return other.length <= 8 ? other : undefined;
}
