/** A path with `/` between its parts, and with no `.` or `..` that can be resolved. */
export function normalisePath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return (/^[\\/]{1,2}/.exec(path)?.[0].replaceAll('\\', '/') ?? '') + parts.join('/');
}

export function folderOf(path: string): string {
  return normalisePath(path).replace(/[^/]*$/, '');
}

export function joinPath(folder: string, path: string): string {
  return normalisePath(/^$|\/$/.test(folder) ? folder + path : `${folder}/${path}`);
}
