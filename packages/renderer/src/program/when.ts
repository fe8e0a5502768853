/** Keeps a piece of WGSL only where it is needed. */
export const when = (needed: unknown, wgsl: string): string => (needed ? wgsl : '');
