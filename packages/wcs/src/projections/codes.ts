import { FunError } from "@funtools-ts/core";
import { cosd, sind } from "../sphere.js";
import { bonne, conic, polyconic } from "./conic.js";
import { cobeCube, equalAreaCube, tangentialCube } from "./cube.js";
import {
  cylindricalEqualArea,
  cylindricalPerspective,
  hammerAitoff,
  healpix,
  mercator,
  mollweide,
  parabolic,
  plateCarree,
  sinusoidal,
} from "./equatorial.js";
import { badParameters, type Parameters, type Projection } from "./projection.js";
import {
  airy,
  equalArea,
  equidistant,
  gnomonic,
  orthographic,
  perspective,
  polynomial,
  slantPerspective,
  stereographic,
} from "./zenithal.js";

/** `latitude` is that of the reference point on the sky. */
type Maker = (parameters: Parameters, latitude: number) => Projection;

const MAKERS: Readonly<Record<string, Maker>> = {
  TAN: gnomonic,
  TPV: gnomonic,
  SIN: (parameters) => orthographic(parameters.get(1) ?? 0, parameters.get(2) ?? 0),
  AZP: (parameters) => perspective(parameters.get(1) ?? 0, parameters.get(2) ?? 0),
  SZP: (parameters) => slantPerspective(parameters.get(1) ?? 0, parameters.get(2) ?? 0, parameters.get(3) ?? 90),
  AIR: (parameters) => airy(parameters.get(1) ?? 90),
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
  CYP: (parameters) => cylindricalPerspective(parameters.get(1) ?? 1, parameters.get(2) ?? 1),
  PAR: parabolic,
  COP: (parameters) => conic("COP", parameters),
  COE: (parameters) => conic("COE", parameters),
  COD: (parameters) => conic("COD", parameters),
  COO: (parameters) => conic("COO", parameters),
  BON: bonne,
  PCO: polyconic,
  TSC: tangentialCube,
  CSC: cobeCube,
  QSC: equalAreaCube,
  HPX: (parameters) => healpix(parameters.get(1) ?? 4, parameters.get(2) ?? 3),
};

export function makeProjection(code: string, parameters: Parameters, latitude: number): Projection {
  if (Object.hasOwn(MAKERS, code)) return MAKERS[code](parameters, latitude);
  const known = Object.keys(MAKERS).join(", ");
  throw new FunError("UNSUPPORTED", `the WCS projection ${code} is not supported: there are ${known}`);
}
