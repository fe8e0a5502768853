import { expect, test } from 'vitest';
import { recorder } from '../recorder.fixture.ts';
import { conformanceTests } from './index.ts';

test('a backend that draws nothing passes only the test that asks for zeros', async () => {
  const passed = [];
  for (const { name, run } of conformanceTests()) {
    const error = await run(recorder()).catch((thrown) => thrown);
    if (error) expect(error.message, name).toMatch(/pixels of .* are wrong/);
    else passed.push(name);
  }
  expect(passed).toEqual(['targets: a new one holds zeros']);
});
