import { type Column, FunError, type Header, positionHeader } from "@funtools-ts/core";
import { linearMap } from "../plane-map.js";
import { makeProjection } from "../projections/codes.js";
import type { Parameters } from "../projections/projection.js";
import { projectedSky, type SkyMap, unprojectedSky } from "../sky-map.js";
import type { Pair } from "../sphere.js";
import { ModelWcs, type Wcs, type WcsModel } from "../wcs.js";
import { type DistortionOptions, hasPlate, pixelMaps, readPlate, tpvMap } from "./distortions.js";
import { degreesPerUnit, Keywords, readFrame, readMatrix, readSkyAxes, type SkyAxes } from "./matrix.js";

export interface WcsOptions extends DistortionOptions {
  /** The letter, A to Z, of an alternate system. */
  readonly alternate?: string | undefined;
}

const SIGNS_OF_WCS = ["CTYPE1", "CTYPE2", "CRVAL1", "CRVAL2"];

/** The WCS of axes 1 and 2 of an image header, or undefined if it has none. One that we cannot follow is an error. */
export function readWcs(header: Header, { alternate = "", ...options }: WcsOptions = {}): Wcs | undefined {
  const keys = new Keywords(header, alternate.trim().toUpperCase());
  if (!/^[A-Z]?$/.test(keys.letter)) {
    throw new FunError("BAD_ARGUMENT", `an alternate WCS is named by one letter, not by ${alternate}`);
  }
  const axes = readSkyAxes(keys);
  if (!axes && hasPlate(keys)) return new ModelWcs(readPlate(keys));
  if (SIGNS_OF_WCS.every((key) => keys.word(key) === "")) return undefined;
  const model = axes ? skyModel(keys, axes) : linearModel(keys);
  return new ModelWcs({ ...model, maps: [...pixelMaps(keys, model.referencePixel, axes, options), ...model.maps] });
}

/** The WCS of a table's one or two position columns (TCTYPn and the like). Its pixels are the columns' values. */
export function readColumnWcs(header: Header, columns: readonly Column[], options?: WcsOptions): Wcs | undefined {
  return readWcs(positionHeader(header, columns), options);
}

function pairOf(keys: Keywords, name: string): Pair {
  return [keys.number(`${name}1`) ?? 0, keys.number(`${name}2`) ?? 0];
}

function linearModel(keys: Keywords): WcsModel {
  const maps = [linearMap(readMatrix(keys, undefined))];
  return { referencePixel: pairOf(keys, "CRPIX"), referenceValue: pairOf(keys, "CRVAL"), maps };
}

function skyModel(keys: Keywords, axes: SkyAxes): WcsModel {
  const [matrix, values] = [readMatrix(keys, axes), pairOf(keys, "CRVAL")];
  const [lon, lat] = [axes.lon, axes.lat].map((axis) => {
    const unit = degreesPerUnit(keys, axis);
    const [byX, byY] = [matrix[2 * axis - 2] * unit, matrix[2 * axis - 1] * unit];
    return { value: values[axis - 1] * unit, byX, byY, parameters: keys.numbered(`PV${axis}_`) };
  });
  if (Math.abs(lat.value) > 90 + 1e-9) {
    throw new FunError("BAD_DATA", `CRVAL${axes.lat}${keys.letter} = ${values[axes.lat - 1]} is not a latitude`);
  }
  const reference: Pair = [lon.value, Math.max(-90, Math.min(90, lat.value))];
  // SCAMP writes the TPV polynomial under the name TAN, often beside an equivalent SIP.
  const polynomial =
    axes.code === "TPV" ||
    (axes.code === "TAN" && ([...lat.parameters.values()].some(Boolean) || Math.max(...lon.parameters.keys()) > 4));
  const maps = [linearMap([lon.byX, lon.byY, lat.byX, lat.byY])];
  if (polynomial && !axes.sip) maps.push(tpvMap(lon.parameters, lat.parameters));
  const [width, height] = [keys.header.number("NAXIS1"), keys.header.number("NAXIS2")];
  return {
    referencePixel: pairOf(keys, "CRPIX"),
    referenceValue: reference,
    maps,
    sky: readSky(keys, axes.code, reference, polynomial ? new Map() : lon.parameters, lat.parameters),
    frame: readFrame(keys, axes.name),
    projection: axes.code || undefined,
    size: width && height ? [width, height] : undefined,
  };
}

function readSky(keys: Keywords, code: string, reference: Pair, lon: Parameters, lat: Parameters): SkyMap {
  if (code === "") return unprojectedSky(reference);
  const parameters = lat.size > 0 || keys.letter ? lat : keys.numbered("PROJP");
  const projection = makeProjection(code, parameters, reference[1]);
  // GLS is never oblique: its reference point slides along the central meridian.
  const sliding = code === "GLS";
  return projectedSky(projection, {
    reference,
    native: sliding ? [0, reference[1]] : [lon.get(1) ?? 0, lon.get(2) ?? projection.referenceLatitude],
    shifted: sliding || !!lon.get(0),
    lonPole: sliding ? 0 : (lon.get(3) ?? keys.number("LONPOLE") ?? keys.oldNumber("LONGPOLE")),
    latPole: sliding ? 90 : (lon.get(4) ?? keys.number("LATPOLE")),
  });
}
