import type { Shader } from './ir/shader.ts';
import type { Declaration, Field } from './syntax/ast.ts';
import { tokenize } from './syntax/lexer.ts';
import { parseModule } from './syntax/parse-module.ts';

/** The offsets of the braces of the block that starts at or after `from`. */
function bracesFrom(source: string, from: number): [open: number, close: number] {
  const braces = tokenize(source).filter(({ text, at }) => at >= from && (text === '{' || text === '}'));
  let depth = 0;
  const close = braces.findIndex(({ text }) => {
    depth += text === '{' ? 1 : -1;
    return depth === 0;
  });
  return [braces[0].at, braces[close].at];
}

/** The way from a parameter to the position: none if it is the position, or `.member`. Undefined if it has none. */
export function pathToPosition({ attributes, type }: Field, declarations: readonly Declaration[]): string | undefined {
  if (attributes.some(({ name, words }) => name === 'builtin' && words[0].name === 'position')) return '';
  const declared = declarations.find((found) => 'name' in found && found.name === type.name);
  if (declared?.kind === 'alias') return pathToPosition({ ...declared, attributes: [] }, declarations);
  const member = declared?.kind === 'struct' && declared.members.find((field) => pathToPosition(field, []) === '');
  return member ? `.${member.name}` : undefined;
}

/**
 * The source of a shader, changed so that its fragment function sees `@builtin(position)` less a new uniform,
 * `tercet_origin`. The subtraction is exact, so a tile of a picture has the pixels that the whole would.
 */
export function shiftPosition({ source, entryPoints, uniforms, textures, samplers }: Shader): string {
  const entry = entryPoints.find(({ stage }) => stage === 'fragment');
  const { declarations } = parseModule(source, Infinity);
  const declared = declarations.find((found) => found.kind === 'fn' && found.name === entry?.name);
  if (declared?.kind !== 'fn') return source;
  for (const parameter of declared.parameters) {
    const path = pathToPosition(parameter, declarations);
    if (path === undefined) continue;
    const taken = new Set([...uniforms, ...textures, ...samplers].map(({ binding }) => binding));
    let binding = 0;
    while (taken.has(binding)) binding++;
    // A parameter cannot change, but an inner block may hide it.
    const { name } = parameter;
    const shift = `var tercet_input = ${name}; tercet_input${path} -= tercet_shift(); { let ${name} = tercet_input;`;
    const [open, close] = bracesFrom(source, declared.body.at);
    return `${source.slice(0, open + 1)} ${shift} ${source.slice(open + 1, close)}}${source.slice(close)}
@group(0) @binding(${binding}) var<uniform> tercet_origin: vec2<f32>;
fn tercet_shift() -> vec4<f32> { return vec4<f32>(tercet_origin, 0.0, 0.0); }`;
  }
  return source;
}
