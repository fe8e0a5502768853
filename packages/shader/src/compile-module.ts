import { compileShader } from './compile.ts';
import { ShaderError } from './errors/shader-error.ts';
import type { ModuleBinding, ShaderModule, Specialization, SpecializedStage } from './ir/module.ts';
import type { EntryPoint, Shader } from './ir/shader.ts';
import { usageOf } from './ir/usage.ts';

function stageOf({ uniforms, textures, samplers, privates }: Shader, entry: EntryPoint): SpecializedStage {
  const { globals } = usageOf(entry);
  const bindings: ModuleBinding[] = [...uniforms, ...textures, ...samplers]
    .filter(({ variable }) => globals.has(variable))
    .map((binding) => ({ ...binding, minSize: 'size' in binding ? Number(binding.size) : 0 }));
  const samplingPairs = textures.flatMap(({ variable, samplers: indices }) =>
    indices.flatMap((index) => {
      const texture = bindings.find((each) => each.variable === variable);
      const sampler = bindings.find((each) => each.variable === samplers[index].variable);
      return texture && sampler ? [{ texture, sampler }] : [];
    }),
  );
  const workgroup = { workgroupVariables: [], workgroupBytes: 0, workgroupSize: [1, 1, 1] } as const;
  return { ...entry, bindings, samplingPairs, privates, ...workgroup };
}

/** Checks WGSL as `createShaderModule` does. A mistake is a message, and nothing is thrown. */
export function compileModule(source: string): ShaderModule {
  try {
    const shader = compileShader(source);
    const entryPoints = shader.entryPoints.map((entry) => stageOf(shader, entry));
    return { source, valid: true, messages: [], entryPoints, overrides: [] };
  } catch (error) {
    if (!(error instanceof ShaderError)) throw error;
    const { message, line: lineNum, column: linePos } = error;
    const messages = [{ type: 'error', message, lineNum, linePos, offset: 0, length: 0 }] as const;
    return { source, valid: false, messages, entryPoints: [], overrides: [] };
  }
}

/** Gives one entry point of a valid module the values of its overrides, as creating a pipeline does. */
export function specialize(
  module: ShaderModule,
  entryPoint: string,
  constants: Readonly<Record<string, number>> = {},
): Specialization {
  try {
    const shader = compileShader(module.source, { overrides: constants });
    const entry = shader.entryPoints.find(({ name }) => name === entryPoint);
    return entry ? { stage: stageOf(shader, entry) } : { error: `there is no entry point '${entryPoint}'` };
  } catch (error) {
    if (!(error instanceof ShaderError)) throw error;
    return { error: error.message };
  }
}
