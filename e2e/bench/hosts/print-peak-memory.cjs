// Preloaded into a whole-process side, in a run that is not timed.
const { peakMemory } = require('./peak-memory.cjs');

process.on('exit', () => {
  if (require('node:worker_threads').isMainThread) console.log(`\n${peakMemory()}`);
});
