import { isWanted } from '../../workspace/files.js';

export interface PickedFile {
  readonly path: string;
  readonly file: File;
}

/** Asks the user for files, or for a folder. */
export function pickFiles(what: 'files' | 'folder'): Promise<PickedFile[]> {
  const input = document.createElement('input');
  input.type = 'file';
  input.multiple = true;
  if (what === 'folder') input.webkitdirectory = true;
  else input.accept = '.rvs,.zip,.txt';
  return new Promise((resolve) => {
    input.onchange = () => {
      const files = Array.from(input.files ?? [], (file) => ({
        path: file.webkitRelativePath || file.name,
        file,
      }));
      resolve(what === 'folder' ? files.filter(({ path }) => isWanted(path)) : files);
    };
    input.click();
  });
}

/** The files that were dropped, and the wanted ones in dropped folders. Call it within the event. */
export async function droppedFiles({ items }: DataTransfer): Promise<PickedFile[]> {
  const dropped = Array.from(items, (item) => ({
    entry: item.webkitGetAsEntry(),
    file: item.getAsFile(),
  }));
  const found: PickedFile[] = [];
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) await collect(entry, found);
    else if (file) found.push({ path: file.name, file });
  }
  return found;
}

async function collect(entry: FileSystemEntry, found: PickedFile[]): Promise<void> {
  if (entry.isFile && isWanted(entry.name)) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    found.push({ path: entry.fullPath.slice(1), file });
  } else if (entry.isDirectory) {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const batch = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let entries = await batch(); entries.length > 0; entries = await batch()) {
      for (const inner of entries) await collect(inner, found);
    }
  }
}
