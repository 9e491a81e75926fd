import type { StoragePlugin } from "../../plugin.js";

export const remoteStorages: StoragePlugin[] = [];
