// The work outlives a change of axes, of extension and of file, and a reload of the tab.

import { input, select } from "./dom.js";
import { tell } from "./message.js";
import type { Drawn, Panel, State } from "./state.js";
import type { FileInfo } from "../protocol.js";

/** The number is the version of what is stored. */
const NAME = "funtools-playground-1";
/** The browser copies a file that it keeps. */
const MOST_BYTES = 2 ** 27;

/** An extension, and the columns that are binned. */
export interface View {
  readonly extension: number;
  readonly columns: readonly string[] | undefined;
}

/** What was done on one file. */
interface Work {
  last?: View;
  /** By extension. */
  readonly settings: Record<number, { filter: string; language: string; plane: number; view: View } | undefined>;
  /** By view, since regions mean nothing on other axes. */
  readonly drawn: Record<string, (Partial<Drawn> & { readonly view: View }) | undefined>;
}

interface Kept {
  /** The file that is open. */
  current?: Pick<FileInfo, "name" | "size">;
  readonly files: Record<string, Work | undefined>;
}

function read(): Kept {
  try {
    return { files: {}, ...(JSON.parse(sessionStorage.getItem(NAME) ?? "{}") as Partial<Kept>) };
  } catch {
    return { files: {} };
  }
}

const kept = read();
export const lastFile = kept.current;

export function workOn({ name, size }: Pick<FileInfo, "name" | "size">): Work {
  return (kept.files[`${size} ${name}`] ??= { settings: {}, drawn: {} });
}

export function viewOf({ extension, viewport }: Pick<State, "extension" | "viewport">): View {
  return { extension: extension.index, columns: viewport?.frame.columns };
}

export const keyOf = (view: View): string => JSON.stringify([view.extension, view.columns]);

export function keepingPanel(): Panel {
  let [written, hasWarned]: [unknown[], boolean] = [[], false];
  return {
    reset: () => (written = []),
    update(state) {
      const { file, shapes, past, future, plane } = state;
      const [filter, language] = [input("filter").value, select("language").value];
      const now = [shapes, filter, language, plane];
      if (now.every((value, i) => value === written[i])) return;
      const [work, view] = [workOn(file), viewOf(state)];
      [written, kept.current, work.last] = [now, { name: file.name, size: file.size }, view];
      work.settings[view.extension] = { filter, language, plane, view };
      work.drawn[keyOf(view)] = { view, shapes, past, future };
      try {
        const text = JSON.stringify(kept, (key, value: unknown) => (key === "past" || key === "future" ? [] : value));
        sessionStorage.setItem(NAME, text);
      } catch {
        if (!hasWarned && shapes.length > 0) tell("This browser will not keep the regions over a reload: save them.");
        hasWarned ||= shapes.length > 0;
      }
    },
  };
}

/** One request to the browser's store of files. Undefined if there is no such store, or no room in it. */
function stored<T>(ask: (files: IDBObjectStore) => IDBRequest<T>): Promise<T | undefined> {
  return new Promise<T>((resolve, reject) => {
    const opening = indexedDB.open(NAME);
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    opening.onerror = reject;
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("files", "readwrite");
      const request = ask(transaction.objectStore("files"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = reject;
      opening.result.close();
    };
  }).catch(() => undefined);
}

/** The data and then their region files, in place of those from before. */
export async function keepFiles(files: readonly File[]): Promise<void> {
  const fits = files.reduce((sum, { size }) => sum + size, 0) <= MOST_BYTES;
  await stored((store) => store.put(fits ? files : [], "last"));
}

/** Those that this tab had open, unless another tab has opened others since. */
export async function keptFiles(): Promise<File[]> {
  const files = (await stored((store) => store.get("last") as IDBRequest<File[] | undefined>)) ?? [];
  return files.at(0)?.name === lastFile?.name && files.at(0)?.size === lastFile?.size ? files : [];
}

export async function forgetAll(): Promise<void> {
  await stored((store) => store.clear());
  try {
    sessionStorage.removeItem(NAME);
  } catch {
    // Then nothing was kept.
  }
}
