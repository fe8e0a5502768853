// Each folder of examples has a line here. Everything that its index.ts exports must be an `Example`.
export * as base from './base/index.ts';
export * as fields from './fields/index.ts';
export * as flat from './flat/index.ts';
export * as light from './light/index.ts';
export * as meshes from './meshes/index.ts';
export * as models from './models/index.ts';
export * as pictures from './pictures/index.ts';
export * as text from './text/index.ts';
export * as wires from './wires/index.ts';
