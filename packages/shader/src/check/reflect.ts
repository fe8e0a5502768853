import { sizeOf } from '../ir/layout.ts';
import type { Variable } from '../ir/nodes.ts';
import type { Shader } from '../ir/shader.ts';
import type { DataType } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import type { Context } from './context.ts';

function withZeros(source: string, types: Context['implicitZeros']): string {
  let result = '';
  let done = 0;
  for (const [start, end] of types.sort(([a], [b]) => a - b)) {
    result += `${source.slice(done, end)} = ${source.slice(start, end)}()`;
    done = end;
  }
  return result + source.slice(done);
}

/** Lists what backends need to know of checked declarations, in source order. */
export function reflect(
  context: Context,
  declarations: readonly ast.Declaration[],
  source: string,
): Omit<Shader, 'file' | 'overrides'> {
  const entries = declarations.map((each) => context.entryPoints.get(each as ast.Word)).filter((entry) => !!entry);
  const bindings = declarations.flatMap((each) => context.bindings.get(each as ast.Word) ?? []);
  const samplers = bindings.filter(({ variable }) => variable.type.kind === 'sampler');
  const indices = new Map(samplers.map(({ variable }, i) => [variable, i]));
  const paired = new Map<Variable, Set<number>>();
  for (const [texture, variables] of entries.flatMap(([, sampled]) => [...sampled])) {
    const found = paired.get(texture) ?? new Set();
    for (const variable of variables) found.add(indices.get(variable) ?? 0);
    paired.set(texture, found);
  }
  const textures = bindings
    .filter(({ variable }) => variable.type.kind === 'texture')
    .map((texture) => ({ ...texture, samplers: [...(paired.get(texture.variable) ?? [])].sort((a, b) => a - b) }));
  const uniforms = bindings
    .filter(({ variable }) => variable.kind === 'uniform')
    .map((uniform) => {
      const type = uniform.variable.type as DataType;
      return { ...uniform, type, size: sizeOf(type) };
    });
  const explicitSource = withZeros(source, context.implicitZeros);
  const entryPoints = entries.map(([entryPoint]) => entryPoint);
  return { source, explicitSource, entryPoints, privates: context.privates, uniforms, textures, samplers };
}
