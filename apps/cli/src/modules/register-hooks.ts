import nodeModule from 'node:module';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { addBunPlugin, type BunGlobal } from './bun-plugin.ts';
import { denoHooks, type SynchronousHooks } from './deno-hooks.ts';

export interface Hooks {
  /** The paths of the files that were read since the last call. */
  takeReads(): string[];
  /** What a hook last threw, on a runtime that passes on only its text. */
  error?: unknown;
}

function registerInNode(): Hooks {
  const { port1, port2 } = new MessageChannel();
  nodeModule.register(new URL('./node-hooks.js', import.meta.url), { data: port2, transferList: [port2] });
  return {
    takeReads() {
      const paths: string[] = [];
      for (let sent = receiveMessageOnPort(port1); sent; sent = receiveMessageOnPort(port1)) paths.push(sent.message);
      return paths;
    },
  };
}

function registerInBunOrDeno(): Hooks {
  const paths: string[] = [];
  const hooks: Hooks = { takeReads: () => paths.splice(0) };
  const onRead = (path: string) => void paths.push(path);
  const onError = (error: unknown) => {
    hooks.error = error;
  };
  const { Bun } = globalThis as { Bun?: BunGlobal };
  if (Bun) addBunPlugin(Bun, onRead);
  // An older Deno has no hooks, and finds what is installed beside the file.
  else (nodeModule as { registerHooks?(hooks: SynchronousHooks): void }).registerHooks?.(denoHooks(onRead, onError));
  return hooks;
}

/** Hooks belong to a thread and cannot be taken away, so they are registered once in each. */
let registered: Hooks | undefined;

/** Makes this thread load the user's files as `user-files.ts` describes. */
export function registerHooks(): Hooks {
  registered ??= process.versions.bun || process.versions.deno ? registerInBunOrDeno() : registerInNode();
  return registered;
}
