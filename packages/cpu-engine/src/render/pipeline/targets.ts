import type { ColorTargetDescription } from '../../descriptions/pipelines.ts';
import type { TexelFormat } from '../../formats/texel-format.ts';
import { texelFormatOf } from '../../formats/texture-formats.ts';
import { planesOf } from '../../kernels/attachments/texel-layout.ts';
import { blendFunction } from '../../kernels/pipeline/blending.ts';
import type { ColorTarget } from '../../kernels/pipeline/color-output.ts';

/** For each plane, the bits of the channels in a write mask. Absent if those are all that the format has. */
function writeBitsOf(format: TexelFormat, writeMask: number): number[] | undefined {
  const order = (format.name.match(/^([rgba]+\d+)+/) as string[])[0].replace(/\d/g, '');
  const bits = new Array<number>(planesOf(format)).fill(0);
  let first = 0;
  let all = true;
  for (const channel of order) {
    // A packed format names each width after its channels, as 'rg11b10ufloat' does.
    const isPacked = /^rg\w*10/.test(format.name);
    const width = isPacked ? Number(format.name.match(`${channel}\\D*(\\d+)`)?.[1]) : (8 * format.bytes) / order.length;
    if (writeMask & (1 << 'rgba'.indexOf(channel))) bits[first >> 5] |= (2 ** width - 1) << (first & 31);
    else all = false;
    first += width;
  }
  return all ? undefined : bits;
}

const replaces = ({ operation, srcFactor, dstFactor }: Required<GPUBlendComponent>) =>
  operation === 'add' && srcFactor === 'one' && dstFactor === 'zero';

export function targetOf({ format: name, blend, writeMask }: ColorTargetDescription, location: number): ColorTarget {
  const format = texelFormatOf(name);
  const equations = blend ? [blend.color, blend.alpha] : [];
  return {
    location: writeMask === 0 ? undefined : location,
    format,
    blend: equations.every(replaces) ? undefined : equations.map(blendFunction),
    writeBits: writeBitsOf(format, writeMask),
  };
}
