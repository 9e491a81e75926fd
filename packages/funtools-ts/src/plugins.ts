import type { Plugin } from "@funtools-ts/core";
import { dialects } from "@funtools-ts/dialects";
import { filters } from "@funtools-ts/filter";
import { arrow, parquet } from "@funtools-ts/format-arrow";
import { fits } from "@funtools-ts/format-fits";
import { raw } from "@funtools-ts/format-raw";
import { ecsv, text } from "@funtools-ts/format-text";
import { votable } from "@funtools-ts/format-votable";
import { views } from "@funtools-ts/views";

/** Every plugin of the project. To add your own: `createToolkit([myFormat(), ...defaultPlugins()])`. */
export function defaultPlugins(): Plugin[] {
  return [fits(), raw(), text(), parquet(), arrow(), votable(), ecsv(), filters(), views(), ...dialects()];
}
