export { type CpuOptions, cpu } from '@tercet/backend-cpu';
