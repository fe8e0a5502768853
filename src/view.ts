// Everything that `import … from 'tercet/view'` offers, by topic.

// Navigation
export type { Orbit, OrbitPose } from '@tercet/view';
// Views
// Parameters
// Web maps
export {
  type Complex,
  type CustomSpec,
  createView,
  defineView,
  type FrameReport,
  fromMercator,
  type ImageFunction,
  type MapLayer,
  type Monitor,
  type ParameterPlace,
  ParameterSet,
  type ParameterSpec,
  type ParameterSpecs,
  type ParameterValue,
  type TileAddress,
  type TileEvent,
  type TileFunction,
  toMercator,
  type ValuesOf,
  type View,
  type Viewable,
  type ViewDefinition,
  type ViewEvents,
  type ViewFrame,
  type ViewOptions,
  WebMap,
  type WebMapOptions,
} from '@tercet/view';
