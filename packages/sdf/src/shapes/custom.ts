import { fail } from '@tercet/commands/internal';
import { type Numbers, vec3 } from '@tercet/math';
import { compileShader, ShaderError } from '@tercet/shader';
import { usageOf } from '@tercet/shader/internal';
import { finite, refuse, vector } from '../field/check.ts';
import { type Field, leaf } from '../field/field.ts';
import type { Formula } from '../field/field-writer.ts';
import { BOX, RECTANGLE } from '../field/primitives.wgsl.ts';
import { RecentlyUsed } from '../field/recently-used.ts';
import { Shape2D, Shape3D } from './shape.ts';
import { boxSupport } from './solids.ts';

export interface CustomOptions {
  /** Declares `fn sdf(p: vec3f) -> f32` (`vec2f` in 2D), and whatever that uses. It must not overestimate. */
  readonly wgsl: string;
  /** The shape is cut off at these bounds. */
  readonly bounds: { readonly min: Numbers; readonly max: Numbers };
  /** The arguments after `p`: a number is an `f32`, and two to four are a vector. */
  readonly values?: readonly (number | Numbers)[];
  /** The name that errors give. */
  readonly file?: string;
}

/** A bounded memo, like the one in compile.ts, so that a shape that is rebuilt with new values is not checked again. */
const checkedFormulas = /* @__PURE__ */ new RecentlyUsed<Formula>();

function withoutComments(source: string): string {
  let [depth, inLine] = [0, false];
  return source.replace(/\/\/|\/\*|\*\/|[\s\S]/g, (token) => {
    if (inLine) inLine = !/[\n\r]/.test(token);
    else if (token === '/*') depth++;
    else if (depth === 0 && token === '//') inLine = true;
    else if (depth === 0) return token;
    else if (token === '*/') depth--;
    return inLine || depth ? '' : ' ';
  });
}

/** Puts a prefix before each name that a module declares, so that it cannot clash with another leaf's or with ours. */
function prefixNames(source: string, prefix: string): string {
  const tokens = withoutComments(source).match(/[\p{XID_Continue}]+\s*|\S\s*/gu) ?? [];
  const word = (i: number) => tokens[i]?.trim();
  const declared = new Set<string>();
  const members = new Set<number>();
  let [depth, inStruct] = [0, false];
  for (const i of tokens.keys()) {
    depth += Number(word(i) === '{') - Number(word(i) === '}');
    if (depth === 0 && /^(fn|const|override|alias|struct|var)$/.test(word(i))) {
      declared.add(word(i + (word(i) === 'var' ? 4 : 1)));
      inStruct = word(i) === 'struct';
    }
    if (inStruct && word(i + 1) === ':') members.add(i);
  }
  const renames = (i: number) => declared.has(word(i)) && !members.has(i) && !/^[.@]$/.test(word(i - 1));
  return tokens.map((token, i) => (renames(i) ? prefix + token : token)).join('');
}

/** Fowler, Noll and Vo's FNV-1a, in 64 bits. */
function hashOf(text: string): string {
  const step = (hash: bigint, character: string) =>
    BigInt.asUintN(64, (hash ^ BigInt(character.codePointAt(0) as number)) * 0x100000001b3n);
  return [...text].reduce(step, 0xcbf29ce484222325n).toString(36);
}

function formulaOf(wgsl: string, types: readonly string[], file: string): Formula {
  // It is compiled by itself first, so that an error points into the user's own text.
  const { source, entryPoints, uniforms, textures, samplers } = compileShader(wgsl, { file });
  if (entryPoints.length + uniforms.length + textures.length + samplers.length > 0) {
    fail('invalid-argument', `${file}: a shape has no entry points or bindings. Give its numbers as values.`);
  }
  const prefix = `leaf${hashOf(source)}_`;
  const made = { name: `${prefix}sdf`, wgsl: `\n${prefixNames(source, prefix)}`, needs: [] };
  const call = `${made.name}(${types.map((type) => `${type}()`)})`;
  try {
    const trial = compileShader(`${made.wgsl}\n@fragment fn main() -> @location(0) f32 { return ${call}; }`, { file });
    if (usageOf(trial.entryPoints[0]).discards) fail('invalid-argument', `${file}: a shape cannot discard.`);
  } catch (error) {
    if (!(error instanceof ShaderError)) throw error;
    const parameters = types.map((type, i) => `${i ? `value${i}` : 'p'}: ${type}`).join(', ');
    fail('invalid-argument', `${file}: with these values it must declare fn sdf(${parameters}) -> f32.`);
  }
  return made;
}

function customField(options: CustomOptions, dimensions: 2 | 3): Field {
  const { wgsl, bounds, values = [], file = 'custom.wgsl' } = options ?? {};
  const [min, max] = [vector('bounds.min', bounds?.min, dimensions), vector('bounds.max', bounds.max, dimensions)];
  if (min.some((low, i) => low > max[i])) refuse('bounds.min', bounds.min, 'no more than bounds.max');
  const args = values.map((value, i) => {
    const numbers = typeof value === 'number' ? [value] : Array.from(value ?? []);
    if (numbers.length < 1 || numbers.length > 4) refuse(`Value ${i}`, value, 'a number, or two to four');
    return numbers.map((number) => finite(`Value ${i}`, number));
  });
  const types = [dimensions, ...args.map(({ length }) => length)].map((size) => (size > 1 ? `vec${size}f` : 'f32'));
  const called = checkedFormulas.get(`${types} ${wgsl}`, () => formulaOf(wgsl, types, file));
  const [center, half] = [vec3.lerp(min, max, 0.5), vec3.scale(vec3.subtract(max, min), 0.5)];
  return leaf(
    (writer, p) => {
      const own = writer.call(called, dimensions === 2 ? `${p}.xy` : p, ...args);
      const centered = `${p} - ${writer.value(center)}`;
      const limit = writer.call(dimensions === 2 ? RECTANGLE : BOX, centered, half.slice(0, dimensions), '0');
      return writer.declare(`max(${own}, ${limit})`);
    },
    (direction, level) => vec3.dot(direction, center) + boxSupport(half, direction) + level,
  );
}

export function custom2D(options: CustomOptions): Shape2D {
  return new Shape2D(customField(options, 2));
}

/**
 * A shape from your own formula. JavaScript evaluates the same WGSL, so it meshes like any other.
 *
 * @example
 * const octahedron = custom3D({
 *   wgsl: 'fn sdf(p: vec3f, size: f32) -> f32 { return (dot(abs(p), vec3f(1)) - size) / sqrt(3.0); }',
 *   values: [1],
 *   bounds: { min: [-1, -1, -1], max: [1, 1, 1] },
 * });
 */
export function custom3D(options: CustomOptions): Shape3D {
  return new Shape3D(customField(options, 3));
}
