// The Mandelbrot set at 256 iterations and 300 pixels to the unit, drifting sideways.
import { createRenderer, PixelShader } from 'tercet';
import { backendOf } from '../sides/tercet-backend.ts';
import { readerOf } from '../sides/tercet-reader.ts';
import { fragmentDrawing } from '../sides/webgl.ts';
import { cpuAgainst, type Drawing, onBothDrivers, onOneThread, type Settings, type Workload } from '../workload.ts';

// The picture is 2.4 units high, which at 720 pixels is 300 to the unit.
const WGSL = `
struct Uniforms { resolution: vec2f, time: f32 }
@group(0) @binding(0) var<uniform> u: Uniforms;

@fragment fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let c = (position.xy - 0.5 * u.resolution) * (2.4 / u.resolution.y) + vec2f(0.0001 * u.time - 0.5, 0.0);
  var z = vec2f(0.0);
  var n = 0;
  for (; n < 256 && dot(z, z) <= 4.0; n++) {
    z = vec2f(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y) + c;
  }
  let t = f32(n) / 256.0;
  return vec4f(sqrt(t), t, 1.0 - t, 1.0);
}`;

const GLSL = `#version 300 es
precision highp float;
uniform vec2 resolution;
uniform float time;
out vec4 color;

void main() {
  vec2 c = (gl_FragCoord.xy - 0.5 * resolution) * (2.4 / resolution.y) + vec2(0.0001 * time - 0.5, 0.0);
  vec2 z = vec2(0.0);
  int n = 0;
  for (; n < 256 && dot(z, z) <= 4.0; n++) {
    z = vec2(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y) + c;
  }
  float t = float(n) / 256.0;
  color = vec4(sqrt(t), t, 1.0 - t, 1.0);
}`;

export async function tercet(settings: Settings): Promise<Drawing> {
  const { width, height } = settings;
  const renderer = await createRenderer({ backend: backendOf(settings), width, height, samples: 1 });
  const shader = new PixelShader({ shader: WGSL, blend: 'copy' });
  return {
    draw: (time) => renderer.render(shader, undefined, { time }),
    read: readerOf(renderer),
  };
}

export function webgl(settings: Settings): Drawing {
  return fragmentDrawing(settings, GLSL);
}

function iterations(cx: number, cy: number): number {
  let n = 0;
  for (let x = 0, y = 0; n < 256 && x * x + y * y <= 4; n++) {
    const next = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = next;
  }
  return n;
}

export function plain({ width, height }: Settings): Drawing {
  const data = new Uint8Array(width * height * 4).fill(255);
  const unit = 2.4 / height;
  return {
    draw(time) {
      for (let y = 0, i = 0; y < height; y++) {
        for (let x = 0; x < width; x++, i += 4) {
          const t = iterations((x + 0.5 - width / 2) * unit + 0.0001 * time - 0.5, (y + 0.5 - height / 2) * unit) / 256;
          data[i] = Math.sqrt(t) * 255 + 0.5;
          data[i + 1] = t * 255 + 0.5;
          data[i + 2] = (1 - t) * 255 + 0.5;
        }
      }
    },
    read: () => ({ width, height, data }),
  };
}

export function workloads(): Workload[] {
  return [
    {
      name: 'shader',
      aim: 1.5,
      colorTolerance: 0.5,
      grows: { what: 'pixels', by: 'size' },
      ...cpuAgainst(tercet, ...onBothDrivers('WebGL', webgl), onOneThread('plain JavaScript', plain)),
    },
  ];
}
