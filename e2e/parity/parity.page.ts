import { cpu } from 'tercet/cpu';
import { BACKENDS } from '../browser/backends.page.ts';
import { Painter } from './painter.ts';

const FACTORIES = { ...BACKENDS, 'cpu-alone': () => cpu({ threads: 0 }), 'cpu-threads': () => cpu({ threads: 3 }) };
const painters = {};

export function paint(backend, name) {
  painters[backend] ??= new Painter(FACTORIES[backend]());
  return painters[backend].paint(name);
}

/** The name of the driver behind WebGL. */
export function driver() {
  const gl = document.createElement('canvas').getContext('webgl2');
  return gl?.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL);
}
