/** A small photon file on a detector of 4 by 4 pixels, and the table that it holds. */
export function photonSample() {
  const table = { X: [1, 2, 2, 4, 2], Y: [1, 3, 3, 4, 1], ENERGY: [0.5, 1.5, 2.25, 8, 3] };
  const view = new DataView(new ArrayBuffer(12 + 8 * table.X.length));
  const bytes = new Uint8Array(view.buffer);
  bytes.set(new TextEncoder().encode("PHOT"));
  view.setUint32(4, table.X.length, true);
  view.setUint32(8, 4, true);
  table.X.forEach((x, i) => {
    view.setUint16(12 + 8 * i, x, true);
    view.setUint16(14 + 8 * i, table.Y[i], true);
    view.setFloat32(16 + 8 * i, table.ENERGY[i], true);
  });
  return { name: "sample.phot", bytes, table };
}
