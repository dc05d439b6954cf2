import { preview } from 'vite';

/** Serves the built site on a free port, under a sub-path as a static host would. */
export async function serveSite(headers = {}, outDir = 'dist/app') {
  const server = await preview({
    configFile: false,
    appType: 'mpa',
    base: '/some/sub-path/',
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0, headers },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

/** Playwright's global set-up. */
export default async function setUp() {
  const { url, close } = await serveSite();
  process.env.SITE_URL = url;
  return close;
}
