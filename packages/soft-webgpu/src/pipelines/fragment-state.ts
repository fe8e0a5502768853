import type { ColorTargetDescription } from '@tercet/cpu-engine/internal';
import type { SpecializedStage, StageVariable } from '@tercet/shader/internal';
import { needsFeature } from '../capabilities/features.ts';
import { type Limits, requireBelowLimit } from '../capabilities/limits.ts';
import { refuse, within } from '../errors/fault.ts';
import { can, scalarOf, textureFormat } from '../formats/texture-formats.ts';
import { dictionary, required, sequence } from '../idl/collections.ts';
import { type Converted, enumeration, nullable, optional, uint32 } from '../idl/converters.ts';
import { GPUColorWrite } from '../idl/flags.ts';
import { stageMembers } from './programmable-stage.ts';

const OPERANDS = ['src', 'src-alpha', 'dst', 'dst-alpha', 'constant', 'src1', 'src1-alpha'];

const blendFactor = enumeration('GPUBlendFactor', [
  'zero',
  'one',
  'src-alpha-saturated',
  ...OPERANDS.flatMap((operand) => [operand, `one-minus-${operand}`]),
] as GPUBlendFactor[]);

const blendComponent = dictionary('GPUBlendComponent', {
  operation: optional(enumeration('GPUBlendOperation', ['add', 'subtract', 'reverse-subtract', 'min', 'max']), 'add'),
  srcFactor: optional(blendFactor, 'one'),
  dstFactor: optional(blendFactor, 'zero'),
});

const colorTarget = dictionary('GPUColorTargetState', {
  format: textureFormat,
  blend: optional(dictionary('GPUBlendState', { color: required(blendComponent), alpha: required(blendComponent) })),
  writeMask: optional(uint32, GPUColorWrite.ALL),
});

export const fragmentState = dictionary('GPUFragmentState', {
  ...stageMembers,
  targets: sequence(nullable(colorTarget)),
});

export type ColorTarget = Converted<typeof colorTarget>;

function validateBlend({ operation, srcFactor, dstFactor }: Converted<typeof blendComponent>): void {
  if ((operation === 'min' || operation === 'max') && (srcFactor !== 'one' || dstFactor !== 'one')) {
    refuse(`with the operation '${operation}', srcFactor and dstFactor must both be 'one'.`);
  }
  const dual = [srcFactor, dstFactor].find((factor) => factor.includes('src1'));
  if (dual) refuse(`the factor '${dual}' ${needsFeature('dual-source-blending')}`);
}

function validateTarget({ format, blend, writeMask }: ColorTarget, output: StageVariable | undefined): void {
  if (writeMask > GPUColorWrite.ALL) refuse('writeMask may have only flags of GPUColorWrite.');
  if (blend) {
    if (!can(format, 'blend')) refuse(`'${format.name}' cannot be blended.`);
    validateBlend(blend.color);
    validateBlend(blend.alpha);
  }
  if (!output) {
    if (writeMask !== 0) refuse('the fragment shader has no output at this @location, so writeMask must be 0.');
    return;
  }
  const { name, type } = output;
  const components = type.kind === 'vector' ? type.size : 1;
  if (type.scalar !== scalarOf(format) || components < format.channels) {
    refuse(
      `'${format.name}' needs ${format.channels} of ${scalarOf(format)}, but '${name}' has ${components} of ${type.scalar}.`,
    );
  }
  const readsAlpha = blend && [blend.color.srcFactor, blend.color.dstFactor].some((each) => each.includes('src-alpha'));
  if (readsAlpha && components < 4) refuse(`the blend reads the source's alpha, so '${name}' must be a vec4.`);
}

export function resolveTargets(
  limits: Limits,
  targets: readonly (ColorTarget | null)[],
  shader: SpecializedStage,
): (ColorTargetDescription | undefined)[] {
  for (const { name, location = 0 } of shader.outputs) {
    requireBelowLimit(limits, 'maxColorAttachments', location, `the @location of the fragment output '${name}'`);
  }
  return targets.map((target, i) => {
    if (!target) return undefined;
    const output = shader.outputs.find(({ location }) => location === i);
    within(`fragment.targets[${i}]`, () => validateTarget(target, output));
    return { ...target, format: target.format.name };
  });
}
