import type { Drawing, Picture, Settings } from '../workload.ts';

/** A WebGL 2 context with the given number of samples, and the cheapest way to read its pixels. */
export function webglCanvas({ width, height }: Settings, samples: 1 | 4, depth = true) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const gl = canvas.getContext('webgl2', { antialias: samples > 1, depth, stencil: false });
  if (!gl) throw new Error('WebGL 2 did not start');
  const actual = Math.max(1, gl.getParameter(gl.SAMPLES));
  if (actual !== samples) throw new Error(`the driver gave ${actual} samples, not ${samples}`);
  const data = new Uint8Array(width * height * 4);
  const read = (): Picture => {
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
    return { width, height, data, bottomUp: true };
  };
  return { canvas, gl, read };
}

const WHOLE_PICTURE = `#version 300 es
void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0); }`;

/** Draws a GLSL fragment shader over the whole picture. It gets `resolution`, and the frame's number as `time`. */
export function fragmentDrawing(settings: Settings, source: string): Drawing {
  const { gl, read } = webglCanvas(settings, 1, false);
  const program = gl.createProgram();
  for (const [type, text] of [
    [gl.VERTEX_SHADER, WHOLE_PICTURE],
    [gl.FRAGMENT_SHADER, source],
  ] as const) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(String(gl.getShaderInfoLog(shader)));
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.uniform2f(gl.getUniformLocation(program, 'resolution'), settings.width, settings.height);
  const time = gl.getUniformLocation(program, 'time');
  return {
    draw(frame) {
      gl.uniform1f(time, frame);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    },
    // Row 0 of gl_FragCoord comes first, so a shader that takes it for the top row needs no flip.
    read: () => ({ ...read(), bottomUp: false }),
  };
}
