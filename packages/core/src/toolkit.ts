import type { Plugin } from "./model/plugin.js";
import type { Toolkit, ToolkitOptions } from "./model/toolkit.js";
import { parseSpec } from "./open/name.js";
import { checkOpenOptions, createHost, open, Opening, withoutRepeats } from "./open/opener.js";
import { type Platform, setUp } from "./open/setup.js";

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
        return await open(setup, input, { ...given, resolve: true }, { ...origin, fileVersions: [], opening });
      } finally {
        opening.end();
      }
    },
    async create(target, given = {}) {
      const { create } = await import("./write/create.js");
      return create(setup, createHost(setup, origin, withoutRepeats(setup.warn)), target, given);
    },
    parse: (name) => parseSpec(name, setup.formats),
    sink: async (name, given = {}) => setup.access.sink(setup.access.expand(name), host, given),
    host,
  };
}
