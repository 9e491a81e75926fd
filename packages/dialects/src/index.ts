import type { DialectPlugin } from "@funtools-ts/core";

/** The file is what stands before the first bracket, less an `ending` that names its extension. */
function dialect(name: string, load: DialectPlugin["load"], ending?: RegExp): DialectPlugin {
  function fileLength(text: string): number {
    const file = text.split("[", 1)[0].trimEnd();
    return ending?.exec(file)?.index ?? file.length;
  }
  return { kind: "dialect", name, apiVersion: 1, fileLength, load };
}

/** `cfitsio:` names, in the extended file name syntax of CFITSIO and HEASoft. */
export function cfitsio(): DialectPlugin {
  return dialect("cfitsio", () => import("./cfitsio/name.js"), /\+\d{1,4}$/);
}

/** `ciao:` names, in the syntax of CIAO's Data Model. */
export function ciao(): DialectPlugin {
  return dialect("ciao", () => import("./ciao/name.js"));
}

/** `sas:` names, with an expression of XMM-Newton's selectlib. */
export function sas(): DialectPlugin {
  return dialect("sas", () => import("./sas/name.js"), /\+\d{1,4}$|(?<=\.\w{1,9}):[A-Za-z]\w*$/);
}

/** All three. Each parser is loaded with the first name that needs it. */
export function dialects(): DialectPlugin[] {
  return [cfitsio(), ciao(), sas()];
}
