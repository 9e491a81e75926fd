export function startsPrimary(head: Uint8Array): boolean {
  return /^SIMPLE {0,2}= *[TF]/.test(String.fromCharCode(...head.subarray(0, 40)));
}
