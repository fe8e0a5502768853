export type * from './backend.ts';
export type { SkippedBackend } from './choose-backend.ts';
export type { DeviceEvents, DeviceOptions, ResourceCounts } from './device.ts';
export * from './frame.ts';
export { RenderError, type RenderErrorCode } from './render-error.ts';
export type * from './resources.ts';
