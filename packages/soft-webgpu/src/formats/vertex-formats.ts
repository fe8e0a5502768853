import { enumeration } from '../idl/converters.ts';

const SMALL_COMPONENTS = ['uint8', 'sint8', 'unorm8', 'snorm8', 'uint16', 'sint16', 'unorm16', 'snorm16', 'float16'];
const WORD_COMPONENTS = ['float32', 'uint32', 'sint32'];

export const vertexFormat = enumeration('GPUVertexFormat', [
  ...SMALL_COMPONENTS.flatMap((name) => [name, `${name}x2`, `${name}x4`]),
  ...WORD_COMPONENTS.flatMap((name) => [name, `${name}x2`, `${name}x3`, `${name}x4`]),
  'unorm10-10-10-2',
  'unorm8x4-bgra',
] as GPUVertexFormat[]);

export function vertexBytes(format: GPUVertexFormat): number {
  if (format === 'unorm10-10-10-2') return 4;
  const [bits, components = 1] = (format.match(/\d+/g) as string[]).map(Number);
  return (bits / 8) * components;
}

/** What a shader reads from an attribute of this format. */
export function vertexScalar(format: GPUVertexFormat): 'f32' | 'i32' | 'u32' {
  if (format.startsWith('uint')) return 'u32';
  return format.startsWith('sint') ? 'i32' : 'f32';
}
