import type { PixelShader, UniformValues } from '@tercet/scene';
import { settleMeasured } from '../parameters/measured.ts';
import { isMeasured, type Values } from '../parameters/spec.ts';
import { type UniformParameter, uniformFields, uniformParameters } from '../parameters/uniforms.ts';
import type { ContentAdapter } from './adapter.ts';
import type { ViewDefinition } from './definition.ts';

/** Binds uniforms to parameters. A uniform is written only when its parameters change, so code may set it too. */
export function bindUniforms(owner: { uniforms: UniformValues }, bound: readonly UniformParameter[]) {
  const written = new Map<string, string>();
  return {
    parameters: Object.assign({}, ...bound.map(({ specs }) => specs)) as UniformParameter['specs'],
    write(values: Values) {
      for (const { name, specs, read } of bound) {
        if (!Object.keys(specs).every((part) => part in values)) continue;
        const value = read(values);
        if (written.get(name) !== String(value)) owner.uniforms[name] = value;
        written.set(name, String(value));
      }
    },
  };
}

export function adaptShader(scene: PixelShader, definition: ViewDefinition): ContentAdapter {
  const { shader } = scene.program;
  // A uniform that a `scene` function sets is derived from other parameters, so it gets no control of its own.
  const free = ({ given }: UniformParameter) => !given || typeof definition.scene !== 'function';
  const { parameters, write } = bindUniforms(scene, uniformParameters(shader, scene.uniforms).filter(free));
  const has = (name: string) => uniformFields(shader).some((field) => field.name === name);
  // A `scene` function that sets `width` passes on the parameter of that name.
  const followsWidth = parameters.width
    ? isMeasured('width', settleMeasured('width', parameters.width, true))
    : has('width');
  return {
    info: {
      perPixel: true,
      parameters,
      modes: [],
      toggles: [],
      animated: has('time'),
      fixedResolution: !has('resolution') && !followsWidth,
    },
    prepare: ({ values }) => write(values),
    setUp: () => ({ views: [{ scene }] }),
  };
}
