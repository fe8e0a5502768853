// The process in which a side runs in Node. It answers each message from node.ts with one of its own.
import { peakMemory } from './peak-memory.cjs';

const [bundle, settings, submitOnly] = JSON.parse(process.argv[2]);
const { start, stopwatch } = await import(bundle);
const methods = {
  ...stopwatch(await start(settings), submitOnly),
  peakMemory,
};

process.on('message', async (method) => process.send?.(await methods[String(method)]()));
process.on('disconnect', () => process.exit());
process.send?.('ready');
