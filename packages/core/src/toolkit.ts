import type { Host, Plugin } from "./model/plugin.js";
import type { CreateOptions, Toolkit, ToolkitOptions } from "./model/toolkit.js";
import { parseName } from "./open/name.js";
import { checkOpenOptions, createHost, open, Opening } from "./open/opener.js";
import { type Platform, setUp } from "./open/setup.js";
import type * as Writing from "./write/create.js";

const writing = (): Promise<typeof Writing> => import("./write/create.js");

export function buildToolkit(platform: Platform, plugins: readonly Plugin[], options: ToolkitOptions): Toolkit {
  const setup = setUp(platform, plugins, options);
  const origin = { depth: 0, typed: true };
  const host = createHost(setup, origin);
  const usual = (): string | undefined => host.env("FUN_DIALECT")?.trim() || undefined;
  const hostFor = (given: CreateOptions): Host => createHost(setup, origin, setup.warnOnce(given.onWarning));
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
    create: async (target, given = {}) => (await writing()).create(setup, hostFor(given), target, given),
    createStream: async (name, write, given = {}) =>
      (await writing()).createStream(setup, hostFor(given), write, { ...given, name }),
    parse: (name) => parseName(name, setup, usual()),
    sink: async (name, given = {}) => setup.access.sink(setup.access.expand(name), host, given),
    host,
  };
}
