/** Each triangle is nine coordinates and perhaps its colour word. */
export function binaryStl(triangles, header = '', count = triangles.length) {
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write(header, 'latin1');
  bytes.writeUInt32LE(count, 80);
  for (const [t, values] of triangles.entries()) {
    for (let k = 0; k < 9; k++) bytes.writeFloatLE(values[k], 96 + 50 * t + 4 * k);
    bytes.writeUInt16LE(values[9] ?? 0, 132 + 50 * t);
  }
  return new Uint8Array(bytes);
}

export const asciiStl = (name = 'part') => `solid ${name}
facet normal 0 0 0
 outer loop
  vertex 0 0 0
  vertex 1.0e0 0 0
  vertex 0 0 2
 endloop
endfacet
endsolid ${name}
`;
