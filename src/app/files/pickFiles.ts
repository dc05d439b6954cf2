export interface PickedFile {
  readonly path: string;
  /** It came with its folder, and so is opened only if it is of use. */
  readonly inFolder: boolean;
  readonly get: () => Promise<File>;
}

function picked(file: File): PickedFile {
  const { webkitRelativePath, name } = file;
  return {
    path: webkitRelativePath || name,
    inFolder: Boolean(webkitRelativePath),
    get: () => Promise.resolve(file),
  };
}

/** Asks the user for one file, several, or a folder. If they cancel, the answer never comes. */
export function pickFiles(what: 'file' | 'files' | 'folder'): Promise<PickedFile[]> {
  const input = document.createElement('input');
  input.type = 'file';
  input.hidden = true;
  input.multiple = what !== 'file';
  input.webkitdirectory = what === 'folder';
  // Safari may collect an input that is not in the document while its chooser is open.
  document.body.append(input);
  return new Promise((resolve) => {
    input.oncancel = () => input.remove();
    input.onchange = () => {
      resolve(Array.from(input.files ?? [], picked));
      input.remove();
    };
    input.click();
  });
}

/** The files that were dropped, and those in dropped folders. Call it within the event. */
export async function droppedFiles({ items }: DataTransfer): Promise<PickedFile[]> {
  const dropped = Array.from(items, (item) => ({
    entry: item.webkitGetAsEntry(),
    file: item.getAsFile(),
  }));
  const found: PickedFile[] = [];
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) await collect(entry, found);
    else if (file) found.push(picked(file));
  }
  return found;
}

async function collect(entry: FileSystemEntry, found: PickedFile[]): Promise<void> {
  if (entry.isFile) {
    const get = (): Promise<File> =>
      new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    found.push({ path: entry.fullPath.slice(1), inFolder: true, get });
  } else {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const batch = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let entries = await batch(); entries.length > 0; entries = await batch()) {
      for (const inner of entries) await collect(inner, found);
    }
  }
}
