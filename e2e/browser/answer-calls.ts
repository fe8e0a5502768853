/** The far side of `remote.ts`: it runs in Firefox, Deno, Bun or another Node process. */
import { decodeMessage, encodeMessage } from './messages.ts';

/** Asks the server for calls to a module's exports, and posts each answer with the next request, until it is ended. */
export async function answerCalls(server: string, load: () => Promise<object>): Promise<void> {
  const problems: string[] = [];
  console.warn = console.error = (...parts) => problems.push(parts.join(' '));
  globalThis.addEventListener?.('error', ({ message }) => problems.push(message));
  globalThis.addEventListener?.('unhandledrejection', ({ reason }) => problems.push(String(reason)));

  for (let answer = {}; ; ) {
    const body = encodeMessage({ ...answer, problems: problems.splice(0) });
    const { name, args } = decodeMessage(await (await fetch(`${server}calls`, { method: 'POST', body })).text());
    try {
      answer = name ? { result: await (await load())[name](...args) } : {};
    } catch (error) {
      answer = { error: String(error?.message ?? error) };
    }
  }
}
