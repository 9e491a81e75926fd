// What `ulimit` leaves this process. Only Linux tells it cheaply.

import { readFileSync } from "node:fs";

let limits: string | undefined;

function own(file: string): string {
  try {
    return readFileSync(`/proc/self/${file}`, "latin1");
  } catch {
    return "";
  }
}

function limitOf(pattern: RegExp): number {
  return Number(pattern.exec((limits ??= own("limits")))?.[1] ?? Infinity);
}

/** Elsewhere it is taken to be the least that is usual. */
export function mostOpenFiles(): number {
  const most = limitOf(/open files +(\d+)/);
  return limits ? most : 256;
}

/** The bytes that may still be reserved. */
export function freeAddressSpace(): number {
  const most = limitOf(/address space +(\d+)/);
  return most === Infinity ? most : most - 1024 * Number(/VmSize:\s+(\d+)/.exec(own("status"))?.[1] ?? 0);
}
