// Stands in for browsers and drivers that cannot be run here, by taking from this one what they lack.
import {
  boxGeometry,
  createRenderer,
  Mesh,
  PerspectiveCamera,
  PixelShader,
  RenderTexture,
  Scene,
  UnlitMaterial,
} from 'tercet';
import { webgl } from 'tercet/webgl';
import { webgpu } from 'tercet/webgpu';
import { latest } from './driver-spy.page.ts';

const green = new PixelShader({ shader: '@fragment fn main() -> @location(0) vec4f { return vec4(0, 1, 0, 1); }' });

/** The first pixel after `draw`, or the error. */
async function outcome(backend, draw) {
  const renderer = await createRenderer({ backend, width: 2, height: 2, samples: 4 });
  try {
    await draw(renderer);
    return [...(await renderer.readPixels()).data.subarray(0, 4)];
  } catch ({ code, message }) {
    return `${code}: ${message}`;
  } finally {
    renderer.dispose();
  }
}

export function faultWithoutHandlerProperty() {
  delete GPUDevice.prototype.onuncapturederror;
  return outcome(webgpu(), async (renderer) => {
    renderer.render(green);
    const heard = new Promise((resolve) => latest.device.addEventListener('uncapturederror', resolve));
    latest.device.createBuffer({ size: 4, usage: 0 });
    latest.device.queue.submit([]);
    await heard;
  });
}

export function drawWithoutHalfFloatSamples(format, samples) {
  const { getInternalformatParameter } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.getInternalformatParameter = function (target, internal, name) {
    return internal === this.RGBA16F ? new Int32Array() : getInternalformatParameter.call(this, target, internal, name);
  };
  return outcome(webgl(), (renderer) => {
    const target = new RenderTexture({ width: 2, height: 2, format, samples });
    renderer.render(new Scene().add(new Mesh(boxGeometry(), new UnlitMaterial())), new PerspectiveCamera(), { target });
    renderer.render(green);
  });
}
