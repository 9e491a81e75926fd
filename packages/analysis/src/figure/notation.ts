// Round values, and how a figure writes numbers, angles and units.

import { numberText } from "../plot/numbers.js";
import { superscript } from "./scene.js";

/** How the values of one coordinate are chosen and written. */
export interface Notation {
  /** The round step that is nearest to a wanted one. */
  step(wanted: number): number;
  /** For a multiple of the step. */
  text(value: number, step: number): string;
}

function nearest(steps: readonly number[], wanted: number): number {
  return steps.reduce((a, b) => (Math.abs(Math.log(a / wanted)) <= Math.abs(Math.log(b / wanted)) ? a : b));
}

function decimalStep(wanted: number): number {
  const decade = 10 ** Math.floor(Math.log10(wanted));
  return decade * nearest([1, 2, 5, 10], wanted / decade);
}

function decimalsOf(step: number): number {
  return Math.min(20, Math.max(0, Math.ceil(-Math.log10(step) - 1e-6)));
}

const PARTS_OF_SIXTY = [1, 2, 5, 10, 15, 20, 30];
const DEGREES = [1, 2, 5, 10, 15, 30, 45, 60];

/** In hours or degrees, of which `wholes` are the steps from 1 on. */
function sexagesimalStep(wanted: number, wholes: readonly number[]): number {
  if (wanted < 1 / 3600) return decimalStep(wanted * 3600) / 3600;
  return nearest([...[3600, 60].flatMap((per) => PARTS_OF_SIXTY.map((parts) => parts / per)), ...wholes], wanted);
}

/** Down to the last place that the step changes. */
function sexagesimalText(size: number, step: number, marks: string): string {
  const decimals = decimalsOf(step * 3600);
  const ticks = Math.round(size * 3600 * 10 ** decimals);
  const seconds = Math.floor(ticks / 10 ** decimals);
  const fields = [
    String(Math.floor(seconds / 3600)),
    String(Math.floor(seconds / 60) % 60).padStart(2, "0"),
    ((ticks % (60 * 10 ** decimals)) / 10 ** decimals).toFixed(decimals).padStart(decimals ? decimals + 3 : 2, "0"),
  ];
  const places = step > 0.99 ? 1 : step > 0.99 / 60 ? 2 : 3;
  return fields
    .slice(0, places)
    .map((field, i) => field + marks[i])
    .join("");
}

const signOf = (value: number): string => (value < 0 ? "−" : value > 0 ? "+" : "");

/** From 0 to under 360, also where round-off leaves a multiple of the step just short of a turn. */
function withinTurn(degrees: number, step: number): number {
  const turns = Math.floor((degrees + step / 1000) / 360);
  return Math.abs(degrees - 360 * turns);
}

export const HOURS: Notation = {
  step: (wanted) => 15 * sexagesimalStep(wanted / 15, [1, 2, 3, 4]),
  text: (value, step) => sexagesimalText(withinTurn(value, step) / 15, step / 15, "ʰᵐˢ"),
};

export const DECLINATION: Notation = {
  step: (wanted) => sexagesimalStep(wanted, DEGREES),
  text: (value, step) => signOf(value) + sexagesimalText(Math.abs(value), step, "°′″"),
};

export const LATITUDE: Notation = {
  step: (wanted) => (wanted < 1 ? decimalStep(wanted) : nearest(DEGREES, wanted)),
  text: (value, step) => `${signOf(value)}${Math.abs(value).toFixed(decimalsOf(step))}°`,
};

export const LONGITUDE: Notation = {
  ...LATITUDE,
  text: (value, step) => `${withinTurn(value, step).toFixed(decimalsOf(step))}°`,
};

export const PLAIN: Notation = {
  step: decimalStep,
  text: (value, step) => plainText(value, step < 1e-4 || step >= 1e6),
};

export const PIXELS: Notation = { ...PLAIN, step: (wanted) => Math.max(1, decimalStep(wanted)) };

/** The multiples of a step from one value to another. */
export function multiples(step: number, least: number, most: number): number[] {
  const first = Math.ceil(least / step);
  return Array.from({ length: Math.floor(most / step) - first + 1 }, (_, i) => (first + i) * step);
}

export function plainText(value: number, hasPower = false): string {
  const [digits, power = ""] = numberText(value, hasPower).split("e");
  return power === "" || power === "0" ? digits : `${digits}×10${superscript(power)}`.replace(/^(−?)1×/, "$1");
}

/** In the largest of degrees, arcminutes and arcseconds of which it has one or more. */
export function angleText(degrees: number, digits: number): string {
  const [per, mark] = degrees >= 0.9999 ? [1, "°"] : degrees * 60 >= 0.9999 ? [60, "′"] : [3600, "″"];
  return numberText(Number((degrees * per).toPrecision(digits))) + mark;
}

/** FITS's powers as superscripts: `erg/s/cm**2`, `cm^-2` and `count s-1`. */
export function unitText(unit: string): string {
  const power = /(?:\*\*|\^)(?:\(([-+]?\d+)\)|([-+]?\d+)(?![.\d]))|(?<=[a-z])(-\d)(?![.\w])/gi;
  return unit.replace(power, (...found: (string | undefined)[]) => superscript(found[1] ?? found[2] ?? found[3] ?? ""));
}
