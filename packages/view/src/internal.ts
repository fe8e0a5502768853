export { isViewDefinition } from './content/definition.ts';
export { drawOnce } from './content/draw-once.ts';
export { openSource } from './content/open-source.ts';
export { type OrbitPose, samePose } from './navigation/orbit.ts';
export { viewOf } from './page/create-view.ts';
export type { PaintTarget } from './page/display.ts';
export { type Mounted, mountView } from './page/mount.ts';
export { type RendererTarget, rendererTarget } from './page/renderer-target.ts';
export { savePicture } from './page/save.ts';
export {
  BOUNDS,
  isMeasured,
  isNumeric,
  MEASURED,
  PLACES,
  placeOf,
  TYPES,
  type Values,
  WELL_KNOWN,
} from './parameters/spec.ts';
export { notedUniforms } from './parameters/uniforms.ts';
export { expectation, fromText, same, stepOf, toText } from './parameters/values.ts';
export { type AddressFields, addressFields, queryOf, restoreAddress } from './session/address.ts';
export { keyBindings, pressKey } from './session/keys.ts';
export { drag, shareOf, zoomSteps } from './session/moves.ts';
export { pictureName } from './session/picture-name.ts';
export { LARGEST_SIDE, Session } from './session/session.ts';
export * from './session/source.ts';
