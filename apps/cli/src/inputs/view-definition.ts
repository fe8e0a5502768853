import type { Warning } from '@tercet/files';
import { createWarning } from '@tercet/files/internal';
import { copyImage, createImage, type Pixmap, resizeImage, stitch } from '@tercet/image';
import { parseColor } from '@tercet/math';
import type { ViewDefinition } from '@tercet/view';
import { drawOnce, isPaint, openSource, type Remarks, type Source } from '@tercet/view/internal';
import { blameModule, type UserModule } from '../modules/import-module.ts';
import type { RenderSettings } from '../settings.ts';
import type { ViewInput } from './input.ts';
import { workerModule } from './pixel-function.ts';

/** Opens the view that a module defines. It is drawn with the initial values of its parameters. */
export function viewSubject(
  given: ViewDefinition,
  module: UserModule,
  input: string,
  settings: RenderSettings,
): ViewInput {
  // Workers import the module, so that its pixel function may use the rest of it.
  const inWorkers = typeof given.pixel === 'function' && module.exports.default === given;
  const view = inWorkers ? { ...given, pixel: workerModule('loadViewPixel', module.url) } : given;
  let source: Source | undefined;
  const warnings: Warning[] = [];
  const remark = ({ warning }: Remarks) => {
    if (warning) warnings[0] = createWarning('missing-tile', input, warning);
  };
  return {
    view,
    warnings,
    async compose({ size: [width, height], region, moment: { time } }) {
      let picture: Awaited<ReturnType<typeof drawOnce>>['picture'];
      try {
        source ??= await openSource(view, { size: { width, height } });
        ({ picture } = await drawOnce(source, { width, height, pixelRatio: 1, time }, {}, remark));
      } catch (error) {
        throw blameModule(error, input);
      }
      if (isPaint(picture)) return picture;
      const fits = picture.width === width && picture.height === height;
      const part: Pixmap = copyImage(fits ? picture : resizeImage(picture, width, height), region);
      const fill = parseColor(settings.background ?? 'transparent');
      return stitch(createImage(part.width, part.height, { fill, depth: settings.bitDepth }), part);
    },
  };
}
