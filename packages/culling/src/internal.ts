export { BOX_SIZE, BoxTree } from './box-tree.ts';
export { SpatialIndex } from './spatial-index.ts';
