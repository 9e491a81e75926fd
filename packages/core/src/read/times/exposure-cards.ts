// ONTIME, LIVETIME and EXPOSURE, and their forms for one chip: ONTIME7, LIVTIME7 and EXPOSUR7 for Chandra, and
// ONTIME07, LIVETI07 and EXPOSU07 for XMM-Newton. The standard's XPOSURE and the common EXPTIME are exposures too.

import { makeCard } from "../../model/card.js";
import type { Header } from "../../model/header.js";

export type Quantity = "ONTIME" | "LIVETIME" | "EXPOSURE" | "XPOSURE" | "EXPTIME";

interface ExposureCard {
  readonly key: string;
  readonly quantity: Quantity;
  readonly chip: number | undefined;
  readonly value: number;
}

const KEY =
  /^(?:(?:(ONTIME)|(LIVETIME|LIVTIME|LIVETIM|LIVETI|LIVTIM)|EXPOSURE|EXPOSUR|EXPOSU)(\d*)|(XPOSURE|EXPTIME))$/;

export function exposureCards(header: Header): ExposureCard[] {
  const cards = header.cards.flatMap(({ key }): ExposureCard[] => {
    const parts = KEY.exec(key);
    const value = parts ? header.number(key) : undefined;
    if (!parts || value === undefined) return [];
    const quantity = parts[1] ? "ONTIME" : parts[2] ? "LIVETIME" : ((parts.at(4) ?? "EXPOSURE") as Quantity);
    return [{ key, quantity, chip: parts[3] ? Number(parts[3]) : undefined, value }];
  });
  return cards.filter((card) => card.key !== "EXPTIME" || !isFrameTime(card, cards, header));
}

/** Chandra's EXPTIME is the length of one frame, which is about the resolution of its times. */
function isFrameTime({ value }: ExposureCard, cards: readonly ExposureCard[], header: Header): boolean {
  const resolution = header.number("TIMEDEL", NaN);
  if (Math.abs(value - resolution) < resolution / 2) return true;
  return cards.length > 1 && cards.every((card) => card.key === "EXPTIME" || card.value > 10 * value);
}

/** Sets a card to a number of seconds. It keeps its comment. */
export function setSeconds(header: Header, key: string, seconds: number): void {
  header.put(makeCard(key, seconds, header.card(key)?.comment ?? "[s] from the good times", { real: true }));
}

/** The header without its exposure cards. */
export function withoutExposure(header: Header): Header {
  const keys = new Set(exposureCards(header).map(({ key }) => key));
  return header.filter(({ key }) => !keys.has(key));
}

/** How far a card may be off by the rounding of its digits. */
const ROUNDING = 1e-5;

/** Whether the exposure cards show that the detector took data for all of these seconds. */
export function isUnbroken(header: Header, seconds: number): boolean {
  const cards = exposureCards(header);
  const onTimes = cards.filter(({ quantity }) => quantity === "ONTIME");
  const fills = (value: number): boolean => Math.abs(value - seconds) <= ROUNDING * seconds;
  if (onTimes.length > 0) return onTimes.every(({ value }) => fills(value));
  const live = header.number("DTCOR") ?? header.number("DEADC") ?? 1;
  return cards.some(({ value }) => fills(value) || fills(value / live));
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
  formerSeconds: number | undefined,
): number {
  if (quantity === "ONTIME") return 1;
  const cards = exposureCards(header);
  const ratios = [chip, undefined].map(
    (of) => (valueOf(cards, quantity, of) ?? NaN) / (valueOf(cards, "ONTIME", of) ?? NaN),
  );
  const stated = valueOf(cards, quantity, chip) ?? valueOf(cards, quantity) ?? NaN;
  const candidates = [...ratios, header.number("DTCOR"), header.number("DEADC"), stated / (formerSeconds ?? NaN)];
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
