export {
  defineView,
  type ImageFunction,
  type Viewable,
  type ViewDefinition,
  type ViewFrame,
} from './content/definition.ts';
export { fromMercator, toMercator } from './map/mercator.ts';
export type { TileAddress, TileFunction } from './map/tile-cache.ts';
export { type MapLayer, type TileEvent, WebMap, type WebMapOptions } from './map/web-map.ts';
export type { Orbit, OrbitPose } from './navigation/orbit.ts';
export { createView, type View, type ViewEvents, type ViewOptions } from './page/create-view.ts';
export { type Monitor, ParameterSet } from './parameters/parameter-set.ts';
export type {
  Complex,
  CustomSpec,
  ParameterPlace,
  ParameterSpec,
  ParameterSpecs,
  ParameterValue,
  ValuesOf,
} from './parameters/spec.ts';
export type { FrameReport } from './session/events.ts';
