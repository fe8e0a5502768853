import { COVER, QUAD_CORNER } from './programs.ts';

export const PLOT_MODES = ['distance', 'solid', 'contours'] as const;

export const PLOT = /* wgsl */ `${COVER}

struct Plot {
  // The point of the plane at the top left of the target, and the side of a pixel.
  corner: vec2f,
  pixel: f32,
  mode: f32,
  // The distances that are black and white.
  range: vec2f,
  contourSpacing: f32,
}

@group(0) @binding(0) var<uniform> plot: Plot;

const SOLID = 1;
const CONTOURS = 2;
// The greys just inside and just outside. The step between them shows the outline.
const EDGE = vec2f(0.38, 0.62);

@fragment fn plotted(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let d = shapeDistance(vec3f(plot.corner + position.xy * vec2f(plot.pixel, -plot.pixel), 0));
  let outside = saturate(d / plot.pixel + 0.5);
  let greys = mix(EDGE, vec2f(0, 1), saturate(d / plot.range));
  var grey = select(mix(greys.x, greys.y, outside), outside, plot.mode == SOLID);
  if plot.mode == CONTOURS {
    let toLine = abs(d - plot.contourSpacing * round(d / plot.contourSpacing)) / plot.pixel;
    grey = mix(grey, 1 - outside, 0.55 * saturate(1 - toLine));
    grey *= saturate(abs(d) / plot.pixel - 0.25);
  }
  return vec4f(vec3f(grey), 1);
}`;

/** Flat rectangles, each given as two corners in clip space and a colour. */
export const BARS = /* wgsl */ `${QUAD_CORNER}

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat) color: vec4f,
}

@vertex fn corner(@builtin(vertex_index) index: u32, @location(0) bar: vec4f, @location(1) color: vec4f) -> Corner {
  return Corner(quadCorner(index, bar), color);
}

@fragment fn fill(in: Corner) -> @location(0) vec4f {
  return in.color;
}`;
