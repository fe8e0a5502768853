/** The feature that ends every lit material. It lights the surface that the features before it describe. */
import { when } from '@tercet/renderer/internal';
import { lightingOf } from '../../light/lighting.ts';
import { lightingWgsl } from '../../light/lighting.wgsl.ts';
import { DOUBLE_SIDED, FLAT_SHADED, OCCLUDES } from '../../scene/draw-state.ts';
import { entriesOf, type Feature, type Snippets, statementsOf, type Variant } from '../shading/feature.ts';
import { faceNormal } from './normals.wgsl.ts';

/** Light is worked out for each pixel, for each pixel with one normal to a face, or for each vertex. */
export type ShadingMode = 'smooth' | 'flat' | 'gouraud';

const gatherWgsl = (all: readonly Snippets[]) => /* wgsl */ `
// The face is the normal before any map has tilted it. Occlusion is the share of the ambient light that arrives.
struct Surface { position: vec3f, face: vec3f, normal: vec3f, toEye: vec3f, occlusion: f32, ${entriesOf(all, 'surfaceMembers')} }
struct Reflected { diffuse: vec3f, specular: vec3f, ${entriesOf(all, 'sumMembers')} }

fn surfaceAt(position: vec3f, face: vec3f) -> Surface {
  var surface: Surface;
  surface.position = position;
  surface.face = face;
  surface.normal = face;
  surface.toEye = unit(frame.eye.xyz - position * frame.eye.w);
  surface.occlusion = 1;
  return surface;
}

fn receive(sum: ptr<function, Reflected>, surface: Surface, toLight: vec3f, light: vec3f) {
  ${statementsOf(all, 'directTerms')}
  ${statementsOf(all, 'direct')}
}

fn receiveAmbient(sum: ptr<function, Reflected>, surface: Surface) {
  ${statementsOf(all, 'ambient')}
}

fn gather(surface: Surface) -> Reflected {
  var sum: Reflected;
  receiveLights(&sum, surface);
  receiveAmbient(&sum, surface);
  return sum;
}`;

function perPixel(variant: Variant, all: readonly Snippets[]): Snippets {
  const { hasPositions, shadows, occlusion } = lightingOf(variant.view);
  const isOccluded = occlusion !== undefined && (variant.state & OCCLUDES) !== 0;
  const face = faceNormal(variant);
  const isAsked = [...entriesOf(all, 'needs'), ...face.needs].includes('position');
  const hasPosition = isAsked || hasPositions || isOccluded || (variant.receiveShadow && shadows.length > 0);
  return {
    needs: [...face.needs, hasPosition && 'position'],
    fragment: /* wgsl */ `var surface = surfaceAt(${hasPosition ? 'in.position' : 'vec3f()'}, ${face.wgsl});
  ${statementsOf(all, 'surface')}
  ${when(isOccluded, 'surface.occlusion = min(surface.occlusion, ambientOcclusion(surface.position));')}
  let sum = gather(surface);`,
  };
}

/** Gouraud's shading. The features cannot describe the surface, as their maps are read for each pixel. */
function perVertex({ state }: Variant, all: readonly Snippets[]): Snippets {
  const sums = statementsOf(all, 'direct').includes('specular') ? ['diffuse', 'specular'] : ['diffuse'];
  return {
    varyings: sums.map((name) => `${name}: vec3f`),
    vertex: /* wgsl */ `var surface = surfaceAt(position, normal);
  ${when(state & DOUBLE_SIDED, 'surface = surfaceAt(position, select(normal, -normal, dot(normal, surface.toEye) < 0));')}
  let sum = gather(surface);
  ${sums.map((name) => `out.${name} = sum.${name};`).join(' ')}`,
    fragment: `var sum: Reflected; ${sums.map((name) => `sum.${name} = in.${name};`).join(' ')}`,
  };
}

function lit(mode: ShadingMode): Feature<unknown> {
  return {
    name: mode,
    viewBindings: lightingOf,
    adjustState: (state) => (mode === 'flat' ? state | FLAT_SHADED : state),
    wgsl(variant, all) {
      const snippets = (mode === 'gouraud' && variant.inputs.has('normal') ? perVertex : perPixel)(variant, all);
      return {
        ...snippets,
        declarations: [gatherWgsl(all), lightingWgsl(lightingOf(variant.view), variant.receiveShadow)],
        fragment: /* wgsl */ `${snippets.fragment}
  ${statementsOf(all, 'combine')}
  let color = vec4f(encodeSrgb(radiance), base.a);`,
      };
    },
  };
}

export const LIT: Readonly<Record<ShadingMode, Feature<unknown>>> = {
  smooth: /* @__PURE__ */ lit('smooth'),
  flat: /* @__PURE__ */ lit('flat'),
  gouraud: /* @__PURE__ */ lit('gouraud'),
};
