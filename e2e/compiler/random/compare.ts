import { compileShader } from '@tercet/shader';
import type { BackendName, backends } from '../backends.ts';
import { laneJob, laneResults } from '../lanes.ts';
import { type RandomProgram, randomProgram } from './program.ts';
import { print, shrink } from './text.ts';

type Run = ReturnType<typeof backends>['run'];

/** For each backend, its first lane that differs from WebGPU's. */
export async function differences(
  run: Run,
  program: RandomProgram,
  names: readonly BackendName[],
): Promise<(string | undefined)[]> {
  const lanes = program.lanes();
  const job = laneJob(lanes);
  const results = (name: BackendName) => run(name, job).then((pixels) => laneResults(lanes, pixels));
  const [reference, ...others] = await Promise.all([
    results('webgpu'),
    ...names.map((name) => results(name).catch(String)),
  ]);
  return others.map((found) => {
    if (typeof found === 'string') return found;
    const faults = found.map((words, lane) => program.difference(words, reference[lane]));
    const lane = faults.findIndex(Boolean);
    return lane < 0 ? undefined : `lane ${lane}, with the inputs ${lanes.inputs[lane]}, gave ${faults[lane]}`;
  });
}

/** A small program on which a backend differs from WebGPU, made from the one with this seed. */
export async function reproduction(run: Run, seed: number, name: BackendName): Promise<string> {
  const program = randomProgram(seed);
  let [fault] = await differences(run, program, [name]);
  await shrink(program.text, async () => {
    try {
      compileShader(laneJob(program.lanes()).source);
    } catch {
      return false;
    }
    const [found] = await differences(run, program, [name]);
    fault = found ?? fault;
    return found !== undefined;
  });
  return `Seed ${seed} on ${name}: ${fault}\n${print(program.text).replace(/\n+/g, '\n')}`;
}
