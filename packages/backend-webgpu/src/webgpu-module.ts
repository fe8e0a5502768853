import type { EntryPoint, ResourceBinding, Shader } from '@tercet/shader';
import { emitWgsl, entryName, resourcesOf } from './wgsl/emit-wgsl.ts';

/** A shader as the device has it. */
export interface WebgpuModule {
  stage(entry: EntryPoint): GPUProgrammableStage;
  bindingOf(resource: ResourceBinding): number;
}

/** Valid WGSL that naga, the compiler of Firefox and Deno, refuses. */
const PROBE_WGSL = /* wgsl */ `
struct Inner { @align(16) a: f32 }
struct Outer { a: f32, b: Inner }
@group(0) @binding(0) var<uniform> outer: Outer;
const folded = bitcast<u32>(mix(1f, 2f, determinant(mat2x2f())) + smoothstep(0, 1, frexp(1f).fract));
fn read(p: ptr<uniform, Outer>) { @diagnostic(off, derivative_uniformity) if p.a > 0 {} }`;

/** Whether the device's compiler takes all the WGSL that `compileShader` does. */
export async function takesAllWgsl(gpu: GPU, device: GPUDevice): Promise<boolean> {
  // Asking first spares the console an error about the probe.
  if (!gpu.wgslLanguageFeatures?.has('unrestricted_pointer_parameters')) return false;
  device.pushErrorScope('validation');
  device.createShaderModule({ code: PROBE_WGSL });
  return !(await device.popErrorScope());
}

/** WGSL lets variables share a binding unless one entry point uses both, but a bind group has room for only one. */
function sharesBindings(resources: readonly ResourceBinding[]): boolean {
  return new Set(resources.map(({ group, binding }) => `${group} ${binding}`)).size < resources.length;
}

/** The source goes to the device as it was written where that works, and is written out again where it may not. */
export function createModule(device: GPUDevice, shader: Shader, takesAll: boolean): WebgpuModule {
  const resources = resourcesOf(shader);
  const asWritten = takesAll && !sharesBindings(resources);
  const code = asWritten ? shader.explicitSource : emitWgsl(shader);
  const module = device.createShaderModule({ label: shader.file, code });
  if (asWritten) {
    return {
      stage: ({ name }) => ({ module, entryPoint: name, constants: shader.overrides }),
      bindingOf: ({ binding }) => binding,
    };
  }
  return {
    stage: (entry) => ({ module, entryPoint: entryName(shader, entry) }),
    bindingOf: (resource) => resources.indexOf(resource),
  };
}
