import { FunError } from "@funtools-ts/core";
import { cosd, sind } from "../sphere.js";
import { cylindricalEqualArea, hammerAitoff, mercator, mollweide, plateCarree, sinusoidal } from "./equatorial.js";
import { badParameters, type Parameters, type Projection } from "./projection.js";
import { equalArea, equidistant, gnomonic, orthographic, perspective, polynomial, stereographic } from "./zenithal.js";

/** `latitude` is that of the reference point on the sky. */
type Maker = (parameters: Parameters, latitude: number) => Projection;

const MAKERS: Readonly<Record<string, Maker>> = {
  TAN: gnomonic,
  TPV: gnomonic,
  SIN: (parameters) => orthographic(parameters.get(1) ?? 0, parameters.get(2) ?? 0),
  AZP: (parameters) => perspective(parameters.get(1) ?? 0, parameters.get(2) ?? 0),
  ARC: equidistant,
  STG: stereographic,
  ZEA: equalArea,
  ZPN: polynomial,
  NCP(_, latitude) {
    if (sind(latitude) === 0) throw badParameters("NCP", "cannot have its reference point on the equator");
    return orthographic(0, cosd(latitude) / sind(latitude));
  },
  CAR: plateCarree,
  MER: mercator,
  CEA: (parameters) => cylindricalEqualArea(parameters.get(1) ?? 1),
  SFL: sinusoidal,
  GLS: sinusoidal,
  AIT: hammerAitoff,
  MOL: mollweide,
};

export function makeProjection(code: string, parameters: Parameters, latitude: number): Projection {
  if (Object.hasOwn(MAKERS, code)) return MAKERS[code](parameters, latitude);
  const known = Object.keys(MAKERS).join(", ");
  throw new FunError("UNSUPPORTED", `the WCS projection ${code} is not supported: there are ${known}`);
}
