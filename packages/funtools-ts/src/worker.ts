// The module to name in a toolkit's `threads.worker`.

import { serveScans } from "@funtools-ts/core";
import { defaultPlugins } from "./plugins.js";

await serveScans(defaultPlugins());
