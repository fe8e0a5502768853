export { type CpuOptions, cpu } from './host/cpu-backend.ts';
