import { BUILTIN_NAMES } from '../ir/nodes.ts';
import { ACCEPTED } from './accepted.fixture.ts';
import { seeded } from './random.fixture.ts';
import { MISTAKES } from './refused.fixture.ts';
import { unmarked } from './sample.fixture.ts';

const split = (source) => unmarked(source).match(/[\p{L}_][\p{L}\w]*|\.?\d[\w.]*|->|[-+*/%&|^<>=!]+|\S|\n/gu);
const known = new Map();
const tokensOf = (sample) => known.get(sample) ?? known.set(sample, split(sample)).get(sample);
const PORTABLE = [...Object.values(ACCEPTED), ...Object.values(ACCEPTED), ...Object.values(MISTAKES)].flat();

/** Tokens that can stand for one another, so that many mutants get past the parser. */
const FAMILIES = [
  '0 1 2 3 31 32 1u 2i 0u 1.5 0.0 2f 1e30 2147483648 4294967295u true false kept at given o',
  '+ - * / % & | ^ << >> < <= > >= == != && ||',
  '= += -= *= /= %= &= |= ^= <<= >>=',
  'f32 i32 u32 bool vec2 vec3 vec4 vec2f vec3f vec4f vec2i vec2u mat2x2 mat2x2f mat3x2f array Pair sampler',
  'let var const override',
  'break continue return discard',
  'function private uniform',
  'x y xy zw xyz a b c n list fract exp whole',
  'a b c p q f g i t s at given kept',
  'if while switch',
  'vertex fragment must_use invariant',
  'location group binding id size align',
  'position front_facing frag_depth vertex_index instance_index',
  ...Object.values(BUILTIN_NAMES),
].map((family) => family.split(' '));

/** A sample with a few small changes. About one in twelve is still valid. */
export function mutant(seed: number, samples = PORTABLE, furtherFamilies: readonly string[][] = []): string {
  const random = seeded(seed);
  const tokens = [...tokensOf(random.pick(samples))];
  // What the bodies share is left alone, mostly.
  const first = random.chance(0.9) ? tokens.indexOf('main') + 1 : 0;
  for (let changes = 1 + random.below(2); changes > 0; ) {
    const at = first + random.below(Math.max(tokens.length - first, 1));
    const families = [...FAMILIES, ...furtherFamilies].filter((family) => family.includes(tokens[at]));
    const donor = tokensOf(random.pick(samples));
    const from = donor.length - 1 - random.below(Math.min(donor.length, 60));
    if (families.length > 0) tokens[at] = random.pick(random.pick(families));
    else if (random.chance(0.8)) continue;
    else tokens.splice(at, random.below(3), ...donor.slice(from, from + random.below(6)));
    changes--;
  }
  return tokens.join(' ');
}
