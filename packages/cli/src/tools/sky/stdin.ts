/** Whether a name, with or without brackets, is the standard input. */
export function isStdin(name: string): boolean {
  return /^(stdin|-)\s*(\[|$)/i.test(name);
}
