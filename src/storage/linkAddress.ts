/** The build's RVS_PLAYGROUND_URL. */
declare const BUILD_HOSTED_ADDRESS: string;

/** Where the team's playground is hosted, or the empty string if this build was not told. */
export const HOSTED_ADDRESS = BUILD_HOSTED_ADDRESS;

/** Firefox opens no address longer than this. */
export const LONGEST_ADDRESS = 2 ** 20;

/** Whether the address leads to this machine, wherever it is opened. */
export function isLocal(address: string): boolean {
  const { protocol, hostname } = new URL(address);
  if (protocol !== 'http:' && protocol !== 'https:') return true;
  return /^((.+\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(hostname);
}

/** What comes before the `#` in a link that is made on the page at `address`. */
export function linkAddress(address: string, hosted = HOSTED_ADDRESS): string {
  return hosted && isLocal(address) ? hosted : address.split('#')[0];
}
