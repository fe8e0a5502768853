export {
  create,
  createCanvas,
  globals,
  type HeadlessCanvas,
  type Installation,
  type InstallOptions,
  install,
} from '@tercet/soft-webgpu';
