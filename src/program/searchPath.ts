export interface SearchFolder {
  readonly key: string | undefined;
  readonly folder: string;
}

/** On Windows a drive letter takes the colon. In a browser there is no `process`. */
function separator(): string {
  const host = globalThis as { process?: { platform?: string } };
  return host.process?.platform === 'win32' ? ';' : ':';
}

/** Reads `ip=vendor/ip:lib`, or its parts already split. With no parts it is `.`. */
export function parseSearchPath(searchPath: string | readonly string[]): SearchFolder[] {
  const parts = typeof searchPath === 'string' ? searchPath.split(separator()) : searchPath;
  const folders = parts
    .map((part) => part.trim())
    .filter((part) => part !== '')
    .map((part): SearchFolder => {
      const keyed = /^([A-Za-z_]\w*)\s*=\s*(.*)$/s.exec(part);
      return keyed ? { key: keyed[1], folder: keyed[2] } : { key: undefined, folder: part };
    });
  return folders.length > 0 ? folders : [{ key: undefined, folder: '.' }];
}
