// The process in which a side runs in Node. It answers each message from node.ts with one of its own.
import { napUntil } from '../../browser/nap.js';
import { peakMemory } from './peak-memory.cjs';

const [bundle, settings, submitOnly] = JSON.parse(process.argv[2]);
const { start, stopwatch } = await import(bundle);
const methods = {
  ...stopwatch(await start(settings), submitOnly),
  peakMemory,
};

process.on('message', async (method) => {
  const answer = methods[String(method)]();
  process.send?.(await (settings.onDawn ? napUntil(answer) : answer));
});
process.on('disconnect', () => process.exit());
process.send?.('ready');
