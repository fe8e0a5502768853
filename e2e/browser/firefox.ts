import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundle } from './bundle.ts';
import { openRemote, type Remote } from './remote.ts';
import type { SiteOptions } from './site.ts';
import { MESA_ENVIRONMENT, requireFirefox } from './system.js';

const PREFERENCES = {
  'webgl.force-enabled': true,
  'webgl.sanitize-unmasked-renderer': false,
  'dom.max_script_run_time': 0,
  // No first-run pages, and no spare processes.
  'browser.aboutwelcome.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'browser.newtab.preload': false,
  'dom.ipc.processPrelaunch.enabled': false,
  // No background services.
  'app.normandy.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disablePrefetch': true,
  'network.trr.mode': 5,
};

/** Sends whatever Firefox still asks of the network to the test's own server, which has nothing for it. */
const proxyThrough = ({ hostname, port }: URL) => ({
  'network.proxy.type': 1,
  'network.proxy.http': hostname,
  'network.proxy.http_port': Number(port),
  'network.proxy.ssl': hostname,
  'network.proxy.ssl_port': Number(port),
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
});

/** On Linux, even a headless Firefox reaches OpenGL through an X server. */
async function openDisplay() {
  if (process.platform !== 'linux') return undefined;
  const args = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '640x480x24'];
  const server = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const ended = once(server, 'exit').then(([code]) => Promise.reject(new Error(`Xvfb ended with ${code}.`)));
  const [number] = await Promise.race([once(server.stdout, 'data'), ended]);
  return { name: `:${Number(number)}`, close: () => server.kill() };
}

/** Opens a module in headless Firefox, with a new profile and with WebGL on Mesa's llvmpipe. */
export async function openFirefox(entry: URL, options?: SiteOptions): Promise<Remote> {
  const program = requireFirefox();
  const files = {
    ...(await bundle(entry)),
    '/': '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/remote.js"></script>',
    '/remote.js': (await bundle(new URL('./remote.page.ts', import.meta.url)))['/main.js'],
  };
  const display = await openDisplay();
  const profile = mkdtempSync(join(tmpdir(), 'tercet-firefox-'));
  function start(url: string) {
    const lines = Object.entries({ ...PREFERENCES, ...proxyThrough(new URL(url)) }).map(
      ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
    );
    writeFileSync(join(profile, 'user.js'), lines.join('\n'));
    const env = {
      ...process.env,
      ...MESA_ENVIRONMENT,
      DISPLAY: display?.name,
      HOME: profile,
      MOZ_CRASHREPORTER_DISABLE: '1',
    };
    const args = ['--headless', '--no-remote', '--profile', profile, url];
    return spawn(program, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  }
  const remote = await openRemote(start, files, options);
  async function close(): Promise<void> {
    await remote.close();
    display?.close();
    rmSync(profile, { recursive: true, maxRetries: 5 });
  }
  return { ...remote, close };
}
