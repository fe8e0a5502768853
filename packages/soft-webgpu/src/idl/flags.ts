// The namespaces of constants.

function namespace<const T extends Record<string, number>>(name: string, constants: T): Readonly<T> {
  return Object.freeze(Object.defineProperty(constants, Symbol.toStringTag, { value: name }));
}

export const GPUBufferUsage = namespace('GPUBufferUsage', {
  MAP_READ: 0x1,
  MAP_WRITE: 0x2,
  COPY_SRC: 0x4,
  COPY_DST: 0x8,
  INDEX: 0x10,
  VERTEX: 0x20,
  UNIFORM: 0x40,
  STORAGE: 0x80,
  INDIRECT: 0x100,
  QUERY_RESOLVE: 0x200,
});

export const GPUTextureUsage = namespace('GPUTextureUsage', {
  COPY_SRC: 0x1,
  COPY_DST: 0x2,
  TEXTURE_BINDING: 0x4,
  STORAGE_BINDING: 0x8,
  RENDER_ATTACHMENT: 0x10,
  TRANSIENT_ATTACHMENT: 0x20,
});

export const GPUMapMode = namespace('GPUMapMode', { READ: 0x1, WRITE: 0x2 });
export const GPUShaderStage = namespace('GPUShaderStage', { VERTEX: 0x1, FRAGMENT: 0x2, COMPUTE: 0x4 });
export const GPUColorWrite = namespace('GPUColorWrite', { RED: 0x1, GREEN: 0x2, BLUE: 0x4, ALPHA: 0x8, ALL: 0xf });

type Flags = Readonly<Record<string, number>>;

/** Whether `bits` holds a bit for which the namespace has no constant. */
export function hasUnknownFlags(flags: Flags, bits: number): boolean {
  return (bits & ~Object.values(flags).reduce((all, flag) => all | flag)) !== 0;
}

/** Spells bits as a program would, such as `COPY_SRC | COPY_DST`. */
export function flagNames(flags: Flags, bits: number): string {
  const names = Object.keys(flags).filter((name) => bits & flags[name]);
  return names.join(' | ') || '0';
}
