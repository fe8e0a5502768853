import { conformanceTests } from '@tercet/commands/conformance';
import { describe, test } from 'vitest';
import { cpu } from './index.ts';

describe.each([0, 2])('conformance with %i workers', (threads) => {
  for (const { name, run } of conformanceTests()) test(name, () => run(cpu({ threads })));
});
