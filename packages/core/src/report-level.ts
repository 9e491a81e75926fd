/** What GERROR or GWARNING asks for, read as by atoi: 0 is silence, 1 a message, and 2 makes an error fatal too. */
export function reportLevel(setting: string | undefined): number {
  return setting === undefined ? 2 : Math.abs(Number.parseInt(setting, 10) || 0);
}
