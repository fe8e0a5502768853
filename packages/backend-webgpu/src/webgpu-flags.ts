// The specification's values: Node has no `GPUBufferUsage` and the like among its globals.

export const BUFFER_USAGE = { mapRead: 1, copyDst: 8, index: 16, vertex: 32, uniform: 64 } as const;
export const TEXTURE_USAGE = { copySrc: 1, copyDst: 2, binding: 4, attachment: 16 } as const;
export const MAP_READ = 1;
export const VERTEX_AND_FRAGMENT = 3;
