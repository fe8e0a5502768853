/** Enough to keep every core decoding, and far fewer than a process may have files open. */
const AT_ONCE = 8;

/** Runs `task` on each item, several at a time. After a failure no more are started. */
export async function inParallel<Item>(items: Iterable<Item>, task: (item: Item) => Promise<unknown>): Promise<void> {
  // The loops share a generator, and one that throws closes it for all.
  const queue = (function* () {
    yield* items;
  })();
  const drain = async () => {
    for (const item of queue) await task(item);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, drain));
}
