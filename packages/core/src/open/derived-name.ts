// Names that make something new of their extension: those in a dialect, computed columns and cubes.

import { FunError, inFile } from "../errors.js";
import { indexOfColumn } from "../model/column.js";
import type { Binning, Derivation, DialectName } from "../model/dialect.js";
import type { OpenOptions } from "../model/handle.js";
import type { Spec } from "../model/spec.js";
import { axisLength, weightOf } from "../read/grid.js";
import { binAxis, splitAxes } from "../read/plane.js";
import { ExtensionDerivation } from "./derivation.js";
import type { ExtensionHandle, HandleParts } from "./handle.js";
import type { Setup } from "./setup.js";

/** `handleOf` comes from the caller, as importing the class would split the code that every program loads. */
export type Derive = (parts: HandleParts, handleOf: (parts: HandleParts) => ExtensionHandle) => Promise<HandleParts>;

/** Gives the spec with the extension that a dialect chose, and without what is derived. `typed` comes after its own. */
export async function derivedName(
  { foreign: stored = [], computed = [], ...given }: Spec,
  typed: Spec["foreign"],
  options: OpenOptions,
  { dialects, limits }: Setup,
): Promise<[Spec, Derive]> {
  const foreign = [...stored, ...(typed ?? [])];
  const own = dialects.find(({ name }) => name === options.dialect?.toLowerCase());
  const { filter } = options;
  const isForeign = own && typeof filter === "string" && filter.trim() !== "";
  // As a bracket, a lone word would be an extension.
  if (isForeign) foreign.push({ dialect: own.name, text: `[${filter.replace(/^\s*\w+\s*$/, "($&)")}]` });
  const names: DialectName[] = [];
  for (const { dialect, text } of foreign) {
    const plugin = dialects.find(({ name }) => name === dialect);
    if (!plugin) throw new FunError("UNSUPPORTED", `this toolkit has no dialect ${dialect}`);
    names.push((await plugin.load()).parse(text, limits));
  }
  const { bincols = "", vcol, ...others } = given.settings;
  const cube = /,.*,/s.test(bincols) ? splitAxes(bincols, 4) : undefined;
  const chosen = options.extension === undefined ? names.findLast((name) => name.extension !== undefined) : undefined;
  const spec: Spec = {
    ...given,
    filter: isForeign ? undefined : given.filter,
    extension: chosen?.extension ?? given.extension,
    settings: cube ? others : given.settings,
    keepsOthers: names.length > 0 && options.copyOthers !== false && !names.some(({ alone }) => alone),
    allPlanes: names.length > 0 || !!cube,
  };

  const derive: Derive = async (parts, handleOf) => {
    const derivation = new ExtensionDerivation(parts, handleOf);
    try {
      for (const [name, value] of computed) {
        // Which of the two a filter means would be anyone's guess.
        if (indexOfColumn(derivation.shown, name) >= 0)
          throw new FunError("BAD_ARGUMENT", `there is a column ${name} already: give the computed one another name`);
        await derivation.compute({ column: { name }, values: [value] });
      }
      for (const name of names) await name.apply(derivation);
      if (cube) await derivation.bin(cubeOf(derivation, cube, vcol));
      return derivation.parts;
    } catch (error) {
      throw inFile(error, parts.file.name);
    } finally {
      await derivation.close();
    }
  };
  return [spec, derive];
}

/** Each axis has the pixels that it would have as one of two. */
function cubeOf({ shown }: Derivation, bincols: readonly string[][], vcol: string | undefined): Binning {
  const axes = bincols.map(([name, ...limits]) => {
    const axis = binAxis(shown, name, limits);
    const { min = 0, binSize, integer } = axis;
    const length = axisLength(axis, shown[axis.column]);
    return { column: name, edge: min, step: binSize, length, shift: integer ? Math.min(1, binSize) / 2 : 0 };
  });
  const weight = weightOf(shown, vcol);
  return { axes, weight: weight && { ...weight, column: shown[weight.column].name } };
}
