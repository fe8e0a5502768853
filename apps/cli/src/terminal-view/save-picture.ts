import { existsSync } from 'node:fs';
import { type Pixmap, savePng } from '@tercet/image';
import { pictureName, type Session } from '@tercet/view/internal';

/** A terminal has too few cells for a picture to keep, so it is drawn again with this many pixels across. */
const SAVED_WIDTH = 1280;

/** Saves a view in the current folder, under a name that no file has, and returns that name. */
export async function savePicture(session: Session): Promise<string> {
  const picture = (await session.drawAt(SAVED_WIDTH / session.size.width)) as Pixmap;
  const stem = pictureName(session.info.title);
  let name = `${stem}.png`;
  for (let number = 2; existsSync(name); number++) name = `${stem}-${number}.png`;
  await savePng(name, picture);
  return name;
}
