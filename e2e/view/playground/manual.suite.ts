import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import * as tercet from 'tercet';
import { expect, test } from 'vitest';
import { filesUnder } from '../../../scripts/build/workspace.ts';
import { readPages } from '../../manual/pages.ts';
import { eventually, PHONE, siteFolder, visit } from './site.fixture.ts';

const files = filesUnder(siteFolder);
const pages = new Map(
  files.filter((name) => name.endsWith('.html')).map((name) => [name, readFileSync(join(siteFolder, name), 'utf8')]),
);

test('the site has every page of the manual and every export, and each link and picture leads somewhere in it', () => {
  const manual = readPages().map(({ path }) => `manual/${posix.basename(path, '.md').replace('README', 'index')}.html`);
  expect(files).toEqual(expect.arrayContaining(manual));
  expect(Object.keys(tercet).filter((name) => !pages.get('api/index.html').includes(`#${name}"`))).toEqual([]);
  const broken = [...pages].flatMap(([name, html]) =>
    [...html.matchAll(/ (href|src)="([^"#]*)#?([^"]*)"/g)].flatMap(([whole, attribute, path, anchor]) => {
      const target = path ? posix.join(posix.dirname(name), path) : name;
      const leadsOn = files.includes(target) && (!anchor || pages.get(target).includes(` id="${anchor}"`));
      return leadsOn || (attribute === 'href' && path.startsWith('https:')) ? [] : [`${name}:${whole}`];
    }),
  );
  expect(broken).toEqual([]);
});

test('on a phone, the manual shows its pictures and the reference finds a name', async () => {
  const { page, text } = await visit('', { path: 'manual/index.html', viewport: PHONE });
  await page.getByText('Contents').click();
  await page.locator('#contents').getByText('Glass, lacquer and cloth').click();
  await eventually(() => page.locator('main img').evaluate((image) => image.naturalWidth)).toBe(640);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);

  await page.getByRole('link', { name: 'API' }).click();
  await page.waitForLoadState();
  await page.getByLabel('Find a name').fill('pixelshadero');
  expect(await text('.names a:visible')()).toBe('PixelShaderOptions');
  await page.locator('.names a:visible').click();
  await eventually(text('.export:has(#PixelShaderOptions)')).toMatch(/blend\?: 'over' \| 'copy'\s+'over', the default/);
  expect(await text('.export:has(#PixelShader)')()).toMatch(
    /new PixelShader\(options: PixelShaderOptions\).*dispose\(\): void/s,
  );
  expect([...pages.values()].filter((html) => html.includes('@internal') && html.includes('Tercet API'))).toEqual([]);
});
