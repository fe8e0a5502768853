/**
 * Frees a buffer at once, by sending it to a closed port, and leaves it empty. The garbage collector would come much
 * later, when other data has already taken fresh memory.
 */
export function releaseMemory(buffer: ArrayBufferLike): void {
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(null, [buffer as ArrayBuffer]);
}
