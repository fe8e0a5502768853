import { afterAll, describe, expect, test } from 'vitest';
import { BACKENDS, backends } from './backends.ts';
import { CASES } from './cases/table.ts';
import { laneJob, laneResults } from './lanes.ts';
import { faultsOf, programOf } from './trial.ts';

const { run, close } = backends();
afterAll(close);

describe.each(BACKENDS)('%s', (backend) => {
  for (const each of CASES.filter(({ notInWebgl }) => !(notInWebgl && backend.startsWith('webgl')))) {
    test(each.name, async () => {
      const program = programOf(each, backend === 'cpu');
      const faults = faultsOf(each, laneResults(program, await run(backend, laneJob(program))));
      expect(faults.length, faults.slice(0, 4).join('\n')).toBe(0);
    });
  }
});
