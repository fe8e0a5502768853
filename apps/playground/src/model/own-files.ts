/** Files that the visitor picks or drops. Nothing is uploaded. */
import { byId } from '../page/dom.ts';

export type OwnFiles = Record<string, File>;

async function collect(entry: FileSystemEntry, files: OwnFiles): Promise<void> {
  if (entry.isFile) {
    const file = new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    files[entry.fullPath.slice(1)] = await file;
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    for (const child of batch) await collect(child, files);
  }
}

const byName = (list: Iterable<File>): OwnFiles => Object.fromEntries(Array.from(list, (file) => [file.name, file]));

async function dropped(transfer: DataTransfer): Promise<OwnFiles> {
  const entries = Array.from(transfer.items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  if (!entries.some(({ isDirectory }) => isDirectory)) return byName(transfer.files);
  const files: OwnFiles = {};
  for (const entry of entries) await collect(entry, files);
  return files;
}

/** Listens for files that are picked, and for files and folders that are dropped anywhere on the page. */
export function acceptFiles(onFiles: (files: Promise<OwnFiles>) => void): void {
  const [input, veil] = [byId<HTMLInputElement>('files'), byId('drop')];
  byId('open').onclick = () => input.click();
  input.onchange = () => {
    if (input.files?.length) onFiles(Promise.resolve(byName(input.files)));
    input.value = '';
  };
  const holdsFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes('Files') === true;
  document.ondragover = (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    veil.hidden = false;
  };
  veil.ondragleave = () => {
    veil.hidden = true;
  };
  document.ondrop = (event) => {
    veil.hidden = true;
    if (!holdsFiles(event)) return;
    event.preventDefault();
    onFiles(dropped(event.dataTransfer as DataTransfer));
  };
}
