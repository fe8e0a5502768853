import { expect, test } from 'vitest';
import { Pacer } from './pacer.ts';

test('a computation that never ends is stopped by a signal that a timer aborts', async () => {
  function* forever() {
    for (;;) yield;
  }
  await expect(new Pacer(AbortSignal.timeout(1)).run(forever())).rejects.toMatchObject({ name: 'TimeoutError' });
});
