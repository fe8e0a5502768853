import { conformanceTests } from '@tercet/commands/conformance';
import { BACKENDS } from './backends.page.ts';

const tests = new Map(conformanceTests().map(({ name, run }) => [name, run]));

export const run = (name, backend) =>
  tests
    .get(name)(BACKENDS[backend]())
    .then(() => 'passed', String);
