/**
 * Sees an address (a URL, a host and port, or another storage's name) before it is opened, and throws to refuse it.
 * `written` is the same name before its variables were expanded.
 */
export type Screen = (address: string, written: string) => void;

/** Part of a resolution, and of the options of `host.open`. */
export interface Screening {
  /** Covers the name and all that it leads to: a list's members, and the files that a filter reads. */
  readonly screen?: Screen | undefined;
}

export function bothScreens(outer: Screen | undefined, inner: Screen | undefined): Screen | undefined {
  if (!outer || !inner) return outer ?? inner;
  return (address, written) => {
    outer(address, written);
    inner(address, written);
  };
}
