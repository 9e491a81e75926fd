/** Whether a name, with or without brackets, is the standard input. */
export function isStdin(name: string): boolean {
  return /^(stdin|-)\s*(\[|$)/i.test(name);
}

export function isStdout(name: string): boolean {
  return /^(stdout|-)\s*(\[|$)/i.test(name);
}
