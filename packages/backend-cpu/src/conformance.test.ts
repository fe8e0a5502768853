import { conformanceTests } from '@tercet/commands/conformance';
import { describe, test } from 'vitest';
import { cpu } from './index.ts';

describe('conformance', () => {
  for (const { name, run } of conformanceTests()) test(name, () => run(cpu({ threads: 2 })));
});
