import { type Dispatch, runDispatch } from './dispatch.ts';

let device: Promise<GPUDevice> | undefined;

export async function run(dispatch: Dispatch): Promise<Uint32Array[]> {
  device ??= navigator.gpu.requestAdapter().then((adapter) => adapter.requestDevice());
  return runDispatch(await device, dispatch);
}
