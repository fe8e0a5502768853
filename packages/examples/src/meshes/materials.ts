import {
  AmbientLight,
  checkerTexture,
  LambertMaterial,
  Mesh,
  NormalMaterial,
  OrthographicCamera,
  PbrMaterial,
  PhongMaterial,
  Scene,
  ShaderMaterial,
  type ShadingMode,
  sphereGeometry,
  Texture,
  UnlitMaterial,
  WireframeMaterial,
} from 'tercet';
import type { Example } from '../example.ts';
import { testCard } from '../test-card.ts';
import { ground, staged, stillLife, sun } from './still-life.ts';

function shaded(shading: ShadingMode): Example {
  return {
    about: `Phong and Lambert materials with ${shading} shading.`,
    create() {
      const meshes = stillLife(
        new PhongMaterial({ shading, color: 'teal', specular: '#777', shininess: 20 }),
        new PhongMaterial({ shading, color: 'crimson' }),
        new LambertMaterial({ shading, color: 'orange', emissive: '#102' }),
      );
      return staged(...meshes, ground(), sun(), new AmbientLight({ intensity: 0.4 }));
    },
  };
}

export const flatShading = shaded('flat');
export const gouraudShading = shaded('gouraud');
export const phongShading = shaded('smooth');

export const metallicRoughness: Example = {
  about: 'Paint, half-metal and metal, from polished to rough, in the default studio.',
  create() {
    const ball = sphereGeometry({ segments: 32 });
    const scene = new Scene();
    for (const [row, color] of ['#c33', '#8bd', '#fc6'].entries()) {
      for (let column = 0; column < 4; column++) {
        const material = new PbrMaterial({ color, metallic: row / 2, roughness: 0.15 + 0.28 * column });
        scene.add(new Mesh(ball, material, { position: [2.1 * column, -2.1 * row, 0] }));
      }
    }
    return { scene, camera: OrthographicCamera.framing(scene, { direction: [0.2, 0.15, 1], margin: 0.02 }) };
  },
};

export const alphaModes: Example = {
  about: 'A cut-out, double-sided glass, and an overlay that shows through what is in front of it.',
  background: '#20406080',
  loose: 'SwiftShader takes the depth of a sample at its mirror image, so back faces show at outlines.',
  create() {
    const lattice = checkerTexture({ size: 8, cells: 8, colors: ['#4d4', '#4d40'], filter: 'nearest' });
    const meshes = stillLife(
      new PbrMaterial({ color: '#6af', opacity: 0.55, doubleSided: true }),
      new LambertMaterial({ map: lattice, alphaMode: 'mask', doubleSided: true }),
      new LambertMaterial({ color: 'tan' }),
    );
    const marker = new UnlitMaterial({ color: '#f0fa', layer: 'overlay' });
    return staged(...meshes, ground(), new Mesh(sphereGeometry({ radius: 0.4 }), marker, { position: [0.5, 0, -3] }));
  },
};

export const normalView: Example = {
  about: 'Every mesh drawn with its normals as colours.',
  create() {
    const posed = staged(...stillLife(new PbrMaterial()), ground());
    posed.scene.overrideMaterial = new NormalMaterial();
    return posed;
  },
};

export const wireframe: Example = {
  about: 'Wireframes of two widths, one of them without its back.',
  create() {
    const wires = new WireframeMaterial({ color: 'gold', width: 2.5 });
    const front = new WireframeMaterial({ doubleSided: false });
    const floor = ground();
    // It stays clear of the box's underside, to avoid z-fighting.
    floor.position[1] -= 0.1;
    return staged(...stillLife(new LambertMaterial({ color: 'teal' }), front, wires), floor);
  },
};

const RIPPLE = /* wgsl */ `
struct Scene { modelViewProjectionMatrix: mat4x4f, normalMatrix: mat3x3f, time: f32, height: f32 }
struct Varyings { @builtin(position) clip: vec4f, @location(0) uv: vec2f, @location(1) light: f32 }

@group(0) @binding(0) var<uniform> scene: Scene;
@group(0) @binding(1) var card: texture_2d<f32>;
@group(0) @binding(2) var cardSampler: sampler;

@vertex fn ripple(@location(0) position: vec3f, @location(1) normal: vec3f, @location(2) uv: vec2f) -> Varyings {
  let wave = abs(fract(uv.y * 2.5 + scene.time) - 0.5);
  let clip = scene.modelViewProjectionMatrix * vec4f(position + normal * wave * scene.height, 1);
  return Varyings(clip, uv, 0.7 + 0.3 * normalize(scene.normalMatrix * normal).y);
}

@fragment fn paint(in: Varyings) -> @location(0) vec4f {
  return vec4f(textureSampleLevel(card, cardSampler, in.uv, 0).rgb * in.light, 1);
}`;

const TINT = /* wgsl */ `
@group(0) @binding(0) var<uniform> tint: vec3f;

@fragment fn main(@location(0) position: vec3f, @location(1) normal: vec3f) -> @location(0) vec4f {
  return vec4f(tint * (0.6 + 0.4 * normal.y) + position * 0.15, 1);
}`;

export const shaderMaterial: Example = {
  about: "A user's WGSL with named uniforms and a texture, with and without a vertex stage of its own.",
  time: 0.1,
  create() {
    const textures = { card: new Texture(testCard(32, 32)) };
    const tinted = new ShaderMaterial({ shader: TINT, uniforms: { tint: [0.9, 0.5, 0.4] } });
    const rippled = new ShaderMaterial({ shader: RIPPLE, uniforms: { height: 0.4 }, textures });
    return staged(...stillLife(tinted, rippled), ground());
  },
};
