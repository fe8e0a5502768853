/** Node's module hooks for the user's files. They run on a thread of their own. */
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import { isPath, notInstalled, type OnRead, packageLookups, RUN, readUserFile, resolvePath } from './user-files.ts';

let onRead: OnRead;

export const initialize: InitializeHook<MessagePort> = (port) => {
  onRead = (path) => port.postMessage(path);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL = '' } = context;
  if (!RUN.test(parentURL))
    return RUN.test(specifier) ? { url: specifier, shortCircuit: true } : next(specifier, context);
  if (isPath(specifier))
    return { url: resolvePath(specifier, parentURL, onRead), importAttributes: {}, shortCircuit: true };
  for (const { name, from } of packageLookups(specifier, parentURL)) {
    try {
      return await next(name, { ...context, parentURL: from });
    } catch (error) {
      if (!/^ERR_(MODULE_NOT_FOUND|PACKAGE_PATH_NOT_EXPORTED)$/.test((error as { code?: string }).code ?? ''))
        throw error;
    }
  }
  throw notInstalled(specifier, parentURL);
};

export const load: LoadHook = async (url, context, next) => {
  const source = RUN.test(url) ? readUserFile(url, onRead) : undefined;
  return source === undefined ? next(url, context) : { format: 'module', source, shortCircuit: true };
};
