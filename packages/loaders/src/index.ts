export { type BitmapFontOptions, loadBitmapFont } from './load-bitmap-font.ts';
export { loadModel, type ModelOptions } from './load-model.ts';
export type { ModelFormat } from './model/format.ts';
export type { Model, ModelCounts } from './model/model.ts';
