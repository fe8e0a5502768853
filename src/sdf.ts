// Everything that `import … from 'tercet/sdf'` offers, by topic.

// Shapes, and the options of their methods
// 2D shapes
// 3D shapes
// Shapes from your own distance function
// Drawing and meshing
export {
  type Axis,
  type Blend,
  bezier,
  box,
  type CustomOptions,
  capsule,
  circle,
  cone,
  custom2D,
  custom3D,
  cylinder,
  type ExtrudeOptions,
  gyroid,
  type MeshingOptions,
  polygon,
  type RoundOptions,
  rectangle,
  Shape,
  Shape2D,
  Shape3D,
  ShapeNode,
  type ShapeNodeOptions,
  ShapePlot,
  type ShapePlotOptions,
  segment,
  shapeGeometry,
  sphere,
  spiral,
  text,
  torus,
} from '@tercet/sdf';
