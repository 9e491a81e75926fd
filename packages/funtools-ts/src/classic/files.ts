import { distortionTables, FunError, type Handle, type Output, type Toolkit } from "@funtools-ts/core";
import { Input, inputOf } from "./input.js";
import { anyStateOf, choiceIn, stateOf } from "./state.js";
import { Target } from "./target.js";
import type { Fun, OpenMode, Plist } from "./types.js";

const COPY_OTHERS = { r: false, rc: undefined, rC: true };

export async function openWith(toolkit: Toolkit, name: string, mode: OpenMode, ref?: Fun | null): Promise<Fun> {
  if (mode === "w" || mode === "a") {
    const reference = ref ? inputOf(ref) : undefined;
    const output = await toolkit.create(name, { reference: reference?.handle, append: mode === "a" });
    return new Target(output, toolkit.host, reference).fun;
  }
  if (Object.hasOwn(COPY_OTHERS, mode)) {
    const handle = await toolkit.open(name, { copyOthers: COPY_OTHERS[mode] });
    return new Input(handle, await distortionTables(handle)).fun;
  }
  throw new FunError("BAD_ARGUMENT", `the mode is r, rc, rC, w or a, not ${mode}`, { file: name });
}

/** Completes an output's extension. `copy=reference` then copies the reference's, and `copy=remaining` those after it. */
export async function FunFlush(fun: Fun, plist?: Plist): Promise<void> {
  const state = stateOf(fun);
  const copy = choiceIn(plist, "copy", {
    remaining: "remaining",
    remainder: "remaining",
    reference: "reference",
  } as const);
  if (state instanceof Target) await state.alone(() => state.flush(copy));
}

/** Closes an input, or flushes an output with `copy=remaining` and puts its file in place. */
export async function FunClose(fun: Fun): Promise<void> {
  const state = anyStateOf(fun);
  if (!state.closed) await state.close();
}

/** The modern API's object behind a Fun: a `Handle` for an input, and with `handleOf<Output>` that of an output. */
export function handleOf<T extends Handle | Output = Handle>(fun: Fun): T {
  const state = stateOf(fun);
  return (state instanceof Target ? state.output : (state as Input).handle) as T;
}
