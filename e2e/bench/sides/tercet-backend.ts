import type { BackendFactory } from 'tercet';
import { cpu } from 'tercet/cpu';
import { webgpu } from 'tercet/webgpu';
import type { Settings } from '../workload.ts';

export const backendOf = ({ onDawn, threads }: Settings): BackendFactory => (onDawn ? webgpu() : cpu({ threads }));
