// Preloaded into a whole-process side, in a run that is not timed.
process.on('exit', () => {
  if (require('node:worker_threads').isMainThread) console.log(`\n${process.resourceUsage().maxRSS / 1024}`);
});
