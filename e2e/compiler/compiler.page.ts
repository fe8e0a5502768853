import { webgl } from '@tercet/backend-webgl';
import { webgpu } from '@tercet/backend-webgpu';
import { createDevice, type Device } from '@tercet/commands/internal';
import { type Job, runJob } from './job.ts';

const devices: Record<string, Promise<Device>> = {};

export async function run(name: 'webgl' | 'webgpu', job: Job): Promise<Float32Array> {
  devices[name] ??= createDevice({ backend: { webgl, webgpu }[name]() });
  const device = await devices[name];
  await device.ready();
  return runJob(device, job);
}
