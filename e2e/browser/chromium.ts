import { type Browser, chromium } from 'playwright-core';
import { MESA_ENVIRONMENT, requireChromium } from './system.js';

const QUIET = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const DRIVERS = {
  /** WebGL and WebGPU. Without the two Vulkan flags, the WebGPU device is lost when it presents. */
  swiftshader: [
    '--enable-unsafe-webgpu',
    '--enable-unsafe-swiftshader',
    '--use-webgpu-adapter=swiftshader',
    '--use-angle=swiftshader',
    '--enable-features=Vulkan',
    '--use-vulkan=swiftshader',
  ],
  /** Mesa: WebGL only. */
  llvmpipe: ['--use-gl=angle', '--use-angle=gl-egl', '--ignore-gpu-blocklist'],
  /** A browser with neither WebGL nor a WebGPU adapter. */
  none: ['--disable-gpu', '--disable-software-rasterizer', '--disable-3d-apis'],
};

export type Driver = keyof typeof DRIVERS;

/** Starts headless Chromium on a software driver. */
export function launchChromium(driver: Driver = 'swiftshader', args: readonly string[] = []): Promise<Browser> {
  return chromium.launch({
    executablePath: requireChromium(),
    args: [...QUIET, '--force-color-profile=srgb', ...DRIVERS[driver], ...args],
    env: { ...process.env, ...(driver === 'llvmpipe' && MESA_ENVIRONMENT) },
  });
}
