/**
 * A content security policy that allows no request but for the sources given. CodeMirror writes its
 * styles into the page, hence 'unsafe-inline'. Workers start from memory, and a chart becomes a PNG
 * by way of an image, both at blob: addresses.
 */
export function policy({ scripts, files = [] }: { scripts: string[]; files?: string[] }): string {
  return Object.entries({
    'default-src': ["'none'"],
    'script-src': scripts,
    'worker-src': [...files, 'blob:'],
    'style-src': [...files, "'unsafe-inline'"],
    'img-src': [...files, 'data:', 'blob:'],
    'base-uri': ["'none'"],
    'form-action': ["'none'"],
  })
    .map(([directive, sources]) => [directive, ...sources].join(' '))
    .join('; ');
}
