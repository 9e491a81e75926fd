import type { Plugin } from "./model/plugin.js";
import type { Toolkit, ToolkitOptions } from "./model/toolkit.js";
import { parseName } from "./open/name.js";
import { checkOpenOptions, createHost, open, Opening } from "./open/opener.js";
import { type Platform, setUp } from "./open/setup.js";

export function buildToolkit(platform: Platform, plugins: readonly Plugin[], options: ToolkitOptions): Toolkit {
  const setup = setUp(platform, plugins, options);
  const origin = { depth: 0, typed: true };
  const host = createHost(setup, origin);
  const usual = (): string | undefined => host.env("FUN_DIALECT")?.trim() || undefined;
  return {
    async open(input, given = {}) {
      checkOpenOptions(given);
      const opening = new Opening(given);
      try {
        const dialect = given.dialect ?? usual();
        // Only plugins may pass the options that skip resolvers.
        return await open(
          setup,
          input,
          { ...given, resolve: true },
          { ...origin, fileVersions: [], opening, dialect, onWarning: given.onWarning },
        );
      } finally {
        opening.end();
      }
    },
    async create(target, given = {}) {
      const { create } = await import("./write/create.js");
      return create(setup, createHost(setup, origin, setup.warnOnce(given.onWarning)), target, given);
    },
    async createStream(name, write, given = {}) {
      const { createStream } = await import("./write/create.js");
      return createStream(setup, createHost(setup, origin, setup.warnOnce(given.onWarning)), write, { ...given, name });
    },
    parse: (name) => parseName(name, setup, usual()),
    sink: async (name, given = {}) => setup.access.sink(setup.access.expand(name), host, given),
    host,
  };
}
