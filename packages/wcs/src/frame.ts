import { FunError, suggest } from "@funtools-ts/core";

/** A system of coordinates on the sky. */
export interface Frame {
  readonly system: "icrs" | "fk5" | "fk4" | "fk4-no-e" | "galactic" | "supergalactic" | "ecliptic";
  /** A Besselian year for FK4 (1950 if absent), and a Julian year for FK5 and the ecliptic (2000 if absent). */
  readonly equinox?: number | undefined;
  /** The Besselian year of the observation, as FK4 turns slowly against the other frames. The equinox if absent. */
  readonly epoch?: number | undefined;
}

const SYSTEMS = ["icrs", "fk5", "fk4", "fk4-no-e", "galactic", "supergalactic", "ecliptic"] as const;

export function isBesselian({ system }: Frame): boolean {
  return system === "fk4" || system === "fk4-no-e";
}

/** The equinox, or undefined for a frame that has none. */
export function equinoxOf(frame: Frame): number | undefined {
  if (isBesselian(frame)) return frame.equinox ?? 1950;
  return frame.system === "fk5" || frame.system === "ecliptic" ? (frame.equinox ?? 2000) : undefined;
}

/** The frame of a name in any case: a system such as `fk5` or `galactic`, or an equinox such as `J2000` or `B1900`. */
export function parseFrame(name: string): Frame | undefined {
  const word = name.trim().toLowerCase();
  const dated = /^([bj])(\d{4}(?:\.\d*)?)$/.exec(word);
  if (dated) return { system: dated[1] === "b" ? "fk4" : "fk5", equinox: Number(dated[2]) };
  const system = SYSTEMS.find((known) => known === word);
  const equinox = system && equinoxOf({ system });
  return system && (equinox === undefined ? { system } : { system, equinox });
}

/** The name that Funtools prints for a frame: `j2000`, `b1950`, `icrs`, `galactic` and so on. */
export function frameName(frame: Frame): string {
  if (frame.system !== "fk4" && frame.system !== "fk5") return frame.system;
  return `${frame.system === "fk4" ? "b" : "j"}${equinoxOf(frame)}`;
}

export function requireFrame(frame: Frame | string): Frame {
  if (typeof frame !== "string" && SYSTEMS.includes(frame.system)) return frame;
  const name = typeof frame === "string" ? frame : frame.system;
  const parsed = typeof frame === "string" ? parseFrame(frame) : undefined;
  if (parsed) return parsed;
  throw new FunError("BAD_ARGUMENT", `no sky frame ${name}: ${suggest(name, [...SYSTEMS, "j2000", "b1950"])}`);
}
