import { createHost, open, withoutRepeats } from "./open/opener.js";
import { checkOpenOptions } from "./open/options.js";
import { setUp } from "./open/setup.js";
import type { Plugin } from "./plugin.js";
import { parseSpec } from "./spec/parse.js";
import type { Toolkit, ToolkitOptions } from "./toolkit-types.js";
import type { Platform } from "./platform.js";
import { Opening } from "./open/opening.js";

export function buildToolkit(platform: Platform, plugins: readonly Plugin[], options: ToolkitOptions): Toolkit {
  const setup = setUp(platform, plugins, options);
  const origin = { depth: 0, typed: true };
  const host = createHost(setup, origin);
  return {
    async open(input, given = {}) {
      checkOpenOptions(given);
      const opening = new Opening(given);
      try {
        // Only plugins may pass the options that skip resolvers.
        return await open(setup, input, { ...given, resolve: true }, { ...origin, stamps: [], opening });
      } finally {
        opening.end();
      }
    },
    async create(target, given = {}) {
      const { create } = await import("./output/create.js");
      return create(setup, createHost(setup, origin, withoutRepeats(setup.warn)), target, given);
    },
    parse: (name) => parseSpec(name, setup.formats),
    sink: async (name, given = {}) => setup.access.sink(setup.access.expand(name), host, given),
    host,
  };
}
