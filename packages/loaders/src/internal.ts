export { loadModelDeferring } from './load-model.ts';
