const WRITERS = { float: 'Float32', double: 'Float64', uchar: 'Uint8', ushort: 'Uint16', int: 'Int32' };

/** `elements` gives each element's properties, such as `'float x'` or `'list uchar int vertex_indices'`, and its rows. */
export function ply(elements, format = 'ascii', comments = []) {
  const header = Object.entries(elements).flatMap(([name, [properties, ...rows]]) => [
    `element ${name} ${rows.length}`,
    ...properties.map((property) => `property ${property}`),
  ]);
  const parts = [
    ['ply', `format ${format} 1.0`, ...comments.map((text) => `comment ${text}`), ...header, 'end_header\n'].join('\n'),
  ];
  const write = (type, value) => {
    if (format === 'ascii') return parts.push(`${value} `);
    const view = new DataView(new ArrayBuffer(Number(/\d+/.exec(WRITERS[type])) / 8));
    view[`set${WRITERS[type]}`](0, value, format === 'binary_little_endian');
    return parts.push(view.buffer);
  };
  for (const [properties, ...rows] of Object.values(elements)) {
    for (const row of rows) {
      for (const [p, value] of row.entries()) {
        const types = properties[p].split(' ');
        if (types[0] === 'list') write(types[1], value.length);
        for (const item of [value].flat()) write(types.at(-2), item);
      }
      if (format === 'ascii') parts.push('\n');
    }
  }
  return new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));
}

export const PLY_FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'];

export const COLORED_SQUARE = {
  face: [
    ['list uchar int vertex_indices', 'ushort flags'],
    [[0, 1, 2, 3], 7],
  ],
  vertex: [
    ['uchar red', 'uchar green', 'uchar blue', 'float x', 'double y', 'float z', 'float s', 'float t'],
    [255, 128, 0, 0, 0, 0, 0, 0.25],
    [0, 0, 0, 2, 0, 0, 1, 0],
    [0, 0, 0, 2, 3, 0, 1, 1],
    [0, 0, 0, 0, 3, 0, 0, 1],
  ],
};
