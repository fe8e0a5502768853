import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { ModuleBuilder } from '@tercet/wasm/internal';
import { expect, onTestFinished, test } from 'vitest';
import { FunctionTable } from './function-table.ts';
import { Heap } from './heap.ts';

test('a module is freed once its slots have gone to another', async () => {
  const { Instance } = WebAssembly;
  const instances = [];
  const table = new FunctionTable(new Heap(false));
  onTestFinished(() => Object.assign(WebAssembly, { Instance }));
  WebAssembly.Instance = new Proxy(Instance, {
    construct: (_, args) => instances[instances.push(new WeakRef(new Instance(...args))) - 1].deref(),
  });
  for (let i = 0; i < 20; i++) {
    const module = new ModuleBuilder();
    module.define('shade', (procedure) => procedure.return(i));
    table.remove(table.add(module, ['shade']));
    table.linkHere(table.takeLinks().filter(({ slots }) => 'shade' in slots));
  }
  await new Promise((resolve) => setTimeout(resolve));
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  expect(instances).toHaveLength(20);
  expect(instances.filter((instance) => instance.deref()).length).toBeLessThanOrEqual(2);
  // The table must outlive the collection for the count to mean anything.
  expect(table.takeLinks()).toEqual([]);
});
