import { seeded } from '../../../packages/shader/src/samples/random.fixture.ts';
import { bitsToFloat, LANES, type LaneProgram } from '../lanes.ts';
import { inexact } from './inexact.ts';
import { firstLocals, hashes, randomInputs, randomModule, readInputs } from './module.ts';
import { inner, numeric } from './scope.ts';
import { statements } from './statements.ts';
import { joined, print, type Text, text } from './text.ts';

/** Three words of hashes, three floats, and what is made of those inexactly. */
const EXACT_WORDS = 6;
const INEXACT_WORDS = 2;

export interface RandomProgram {
  readonly text: Text;
  /** With the text as it now is. */
  readonly lanes: () => LaneProgram;
  /** Describes how a lane's words differ from those of another backend by more than WGSL allows, if they do. */
  readonly difference: (found?: number[], reference?: number[]) => string | undefined;
}

export function randomProgram(seed: number): RandomProgram {
  const random = seeded(seed);
  const { global, declarations } = randomModule(random);
  const main = inner(global, { budget: { left: 10 + random.below(20) }, result: numeric('u32'), canReturn: true });
  const locals = firstLocals(main);
  const body = statements(main, 3, 8);
  const formulas = Array.from({ length: INEXACT_WORDS }, () => inexact(random, 3));
  const content = text`${declarations}fn work() -> u32 {\n${locals}${body}var hash = 0u;\n${hashes(main.variables.slice(global.variables.length))}return hash;\n}
fn run(lane: u32, at: vec2f) -> array<u32, ${EXACT_WORDS + INEXACT_WORDS}> {
${readInputs()}let worked = work();
var hash = 0u;\n${hashes(global.variables)}let leaves = vec3f(vec3(worked, trail, words.x) % 1024) * 0.0625 - 31.96875;
let bits = bitcast<vec3u>(leaves);
return array(worked, trail, hash, bits.x, bits.y, bits.z, ${joined(formulas.map(({ wgsl }) => `bitcast<u32>(${wgsl})`))});\n}`;
  const inputs = randomInputs(random, LANES);

  function difference(found?: number[], reference?: number[]): string | undefined {
    const [exact, wanted] = [found, reference].map((words) => String(words?.slice(0, EXACT_WORDS) ?? 'a discard'));
    if (exact !== wanted) return `${exact}, not ${wanted}`;
    if (!found || !reference) return undefined;
    for (const [i, formula] of formulas.entries()) {
      const { value, error } = formula.evaluate(found.slice(3, EXACT_WORDS).map(bitsToFloat));
      const [ours, theirs] = [found, reference].map((words) => bitsToFloat(words[EXACT_WORDS + i]));
      const close = Math.abs(ours - value) <= error && Math.abs(ours - theirs) <= 2 * error;
      if (!close) return `${formula.wgsl} is ${ours} against ${theirs}; it should be within ${error} of ${value}`;
    }
    return undefined;
  }
  return {
    text: content,
    lanes: () => ({ source: print(content), words: EXACT_WORDS + INEXACT_WORDS, inputs }),
    difference,
  };
}
