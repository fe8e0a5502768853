import {
  convertDepth,
  createImage,
  GridHelper,
  LambertMaterial,
  PixelShader,
  type Pixmap,
  type Renderer,
  type RenderOptions,
  renderImage,
  renderImagePair,
  stitch,
  stitchOn,
  UnlitMaterial,
} from 'tercet';
import type { Example, Scripted } from '../example.ts';
import { ground, staged, stillLife, sun } from '../meshes/still-life.ts';
import { testCard } from '../test-card.ts';

const lit = () =>
  staged(...stillLife(...['peru', 'teal', 'orchid'].map((color) => new LambertMaterial({ color }))), ground(), sun());

function smoothed(renderer: Renderer, options: RenderOptions): Scripted {
  const materials = ['gold', 'black', 'crimson'].map((color) => new UnlitMaterial({ color }));
  const { scene, camera } = staged(...stillLife(...materials), ground(new UnlitMaterial({ color: 'steelblue' })));
  return { draw: () => renderer.render(scene, camera, options) };
}

/** An example whose `draw` shows the plain scene, while the parity suite compares the image that `read` returns. */
function still(renderer: Renderer, read: (posed: ReturnType<typeof lit>) => Promise<Pixmap>): Scripted {
  const posed = lit();
  return { draw: () => renderer.render([posed]), read: () => read(posed) };
}

export const supersampling: Example = {
  about: 'One sample to a pixel, drawn three times as large and shrunk.',
  samples: 1,
  create: (renderer) => smoothed(renderer, { supersample: 3 }),
};

export const fxaa: Example = {
  about: 'One sample to a pixel, smoothed by FXAA at its default settings.',
  samples: 1,
  create: (renderer) => smoothed(renderer, { fxaa: true }),
};

export const deepColor: Example = {
  about: 'A lit scene at 16 bits a channel.',
  create: (renderer) => still(renderer, (posed) => renderImage(renderer, posed, { depth: 16 })),
};

export const darkGradient: Example = {
  about: 'The darkest 256th of a 16-bit picture, made 256 times as bright: at 8 bits it would be two flat bands.',
  samples: 1,
  create(renderer) {
    const scene = new PixelShader({
      shader: `@fragment fn main(@builtin(position) p: vec4f) -> @location(0) vec4f {
        return vec4f(vec3f(p.x / 200, p.y / 150, (p.x + p.y) / 350) / 256, 1);
      }`,
    });
    return {
      draw: () => renderer.render(scene),
      async read() {
        const { width, height, data } = await renderImage(renderer, { scene }, { depth: 16 });
        return { width, height, data: Uint8Array.from(data, (sample) => Math.min(255, sample)) };
      },
    };
  },
};

export const fullAndSmall: Example = {
  about: 'The small picture of a pair, set into the corner of the full one.',
  create: (renderer) =>
    still(renderer, async (posed) => {
      const { full, small } = await renderImagePair(renderer, posed, { small: { width: 60, height: 60 } });
      return stitch(full, small, { x: 136, y: 4 });
    }),
};

export const poster: Example = {
  about: 'A part of a picture 20,000 pixels wide, with wires, across the seam of two tiles.',
  samples: 1,
  create: (renderer) =>
    still(renderer, async (posed) => {
      posed.scene.add(new GridHelper({ size: 4, divisions: 200, width: 9, color: 'navy', position: [0, -0.99, 0] }));
      const part = (x: number) =>
        renderImage(renderer, posed, { width: 20000, height: 15000, region: { x, y: 11800, width: 100, height: 150 } });
      return stitch(stitch(createImage(200, 150), await part(5000)), await part(5100), { x: 100 });
    }),
};

export const stitching: Example = {
  about: 'Translucent cards stitched by the backend at 16 bits, one of them over an edge.',
  create: (renderer) =>
    still(renderer, async () => {
      const [picture, card] = [convertDepth(testCard(200, 150), 16), testCard(90, 70)];
      for (let at = 3; at < card.data.length; at += 4) card.data[at] = 255 - (((at >> 2) % 90) << 1);
      await stitchOn(renderer, picture, card, { x: -20, y: 100 });
      return stitchOn(renderer, picture, card, { x: 100, y: 15, alpha: 0.7 });
    }),
};
