import type { Output } from "funtools-ts";

export function writeSample(output: Output, count?: number): Promise<void>;
