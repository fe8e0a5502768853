import { type Limits, requireWithinLimit } from '../capabilities/limits.ts';
import { refuse } from '../errors/fault.ts';
import { can, type Format, has, requireRenderFeatures, scalarOf } from './texture-formats.ts';

/** The specification's `GPURenderPassLayout`, on which a pass, its pipelines and its bundles must agree. */
export interface AttachmentLayout {
  readonly colors: readonly (Format | null | undefined)[];
  readonly depthStencil?: Format;
  readonly sampleCount: number;
}

/** What a colour attachment counts towards `maxColorAttachmentBytesPerSample`. */
function costOf(format: Format): { bytes: number; alignment: number } {
  if (/^(rgb10a2|rg11b10)/.test(format.name)) return { bytes: 8, alignment: 4 };
  const alignment = format.blockBytes / format.channels;
  const widened = format.channels === 4 && alignment === 1 && scalarOf(format) === 'f32';
  return { bytes: widened ? 8 : format.blockBytes, alignment };
}

/**
 * Checks the rules that passes, pipelines and bundles share. Returns the layout in words, which are equal for layouts
 * that are equal.
 */
export function validateAttachmentLayout(
  { limits, features }: { readonly limits: Limits; readonly features: ReadonlySet<string> },
  layout: AttachmentLayout,
): string {
  const { colors, depthStencil, sampleCount } = layout;
  requireWithinLimit(limits, 'maxColorAttachments', colors.length, 'the number of colour attachments');
  let total = 0;
  for (const format of colors) {
    if (!format) continue;
    if (!has(format, 'color') || !can(format, 'render')) refuse(`'${format.name}' cannot be a colour attachment.`);
    requireRenderFeatures(features, format);
    const { bytes, alignment } = costOf(format);
    total = Math.ceil(total / alignment) * alignment + bytes;
  }
  requireWithinLimit(limits, 'maxColorAttachmentBytesPerSample', total, 'the size of a sample of all attachments');
  if (depthStencil && has(depthStencil, 'color')) refuse(`'${depthStencil.name}' is not a depth or stencil format.`);
  if (total === 0 && !depthStencil) refuse('there must be a colour attachment or a depth-stencil attachment.');
  if (sampleCount !== 1 && sampleCount !== 4) refuse(`the sample count must be 1 or 4, but is ${sampleCount}.`);
  const names = colors.slice(0, colors.findLastIndex(Boolean) + 1).map((format) => format?.name ?? 'null');
  return `{ colours: [${names.join(', ')}], depth-stencil: ${depthStencil?.name ?? 'none'}, samples: ${sampleCount} }`;
}
