/** Every factor and operation of WebGPU's blending. */
import { type Expr, f32x4, i32, v128 } from '@tercet/wasm/internal';
import { clampChannel } from '../../formats/texel-format.ts';
import { DRAW, STATE } from '../../layout/records.ts';
import { type BlendFunction, type Blending, blendFactor, weightedSum } from './color-output.ts';

function factorOf(name: GPUBlendFactor, channel: number, blending: Blending): Expr {
  const { source, target, format, draw } = blending;
  if (name === 'src-alpha-saturated') {
    return channel < 3 ? f32x4.min(source[3], f32x4.sub(1, target[3])) : blendFactor('one', channel, blending);
  }
  if (!name.endsWith('constant')) return blendFactor(name, channel, blending);
  const constant = clampChannel(format, v128.loadSplat(i32.load(draw, DRAW.state), STATE.blendConstant + 4 * channel));
  return name === 'constant' ? constant : f32x4.sub(1, constant);
}

export function blendFunction({ operation, srcFactor, dstFactor }: Required<GPUBlendComponent>): BlendFunction {
  if (operation === 'add' && !/constant|saturated/.test(srcFactor + dstFactor))
    return weightedSum(srcFactor, dstFactor);
  return (source, target, channel, blending) => {
    if (operation === 'min' || operation === 'max') return f32x4[operation](source, target);
    const ours = f32x4.mul(source, factorOf(srcFactor, channel, blending));
    const theirs = f32x4.mul(target, factorOf(dstFactor, channel, blending));
    if (operation === 'add') return f32x4.add(ours, theirs);
    const difference = operation === 'subtract' ? f32x4.sub(ours, theirs) : f32x4.sub(theirs, ours);
    return blending.format.kind === 'unorm' ? f32x4.max(difference, 0) : difference;
  };
}
