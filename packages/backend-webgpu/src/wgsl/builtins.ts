import type { Expression } from '@tercet/shader/internal';
import type { WgslWriter } from './wgsl-writer.ts';

/** Out of range, naga reads zeros. The other backends read the last level and the last texel. */
const clampLevel = (given: string): string => `let level = min(u32(${given}), textureNumLevels(a) - 1u);`;
const CLAMPED_LOAD = 'return textureLoad(a, min(vec2u(b), textureDimensions(a, level) - 1u), level);';

function wrapperBody(writer: WgslWriter, { name, type, args }: Extract<Expression, { kind: 'builtin' }>) {
  if (name === 'textureLoad') return `${clampLevel('c')} ${CLAMPED_LOAD}`;
  if (name === 'textureDimensions' && args[1]) return `${clampLevel('b')} return textureDimensions(a, level);`;
  // naga's own gives 127 for every byte when some components are constants.
  if (name === 'pack4xI8Clamp') return 'return pack4xI8(min(max(a, vec4i(-128)), vec4i(127)));';
  if (type.kind !== 'struct') return undefined;
  // `frexp` and `modf` return structs that have no name in WGSL, so the result is copied into one that has.
  const members = type.members.map((member) => `parts.${member.name}`);
  return `let parts = ${name}(a); return ${writer.type(type)}(${members.join(', ')});`;
}

/** The function to call for a built-in: itself, or a wrapper whose parameters are `a`, `b` and `c`. */
export function builtinName(writer: WgslWriter, call: Extract<Expression, { kind: 'builtin' }>): string {
  const body = wrapperBody(writer, call);
  if (!body) return call.name;
  const parameters = call.args.map(({ type }, i) => `${'abc'[i]}: ${writer.type(type)}`);
  const rest = `(${parameters.join(', ')}) -> ${writer.type(call.type)} { ${body} }`;
  return writer.once(rest, call.name, (name) => `fn ${name}${rest}`);
}
