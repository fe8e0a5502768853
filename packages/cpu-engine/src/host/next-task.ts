/** Calls back in a task of its own. A message is not delayed as a timer is, and a test's fake clock does not hold it. */
export function inNextTask(callback: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(undefined);
}
