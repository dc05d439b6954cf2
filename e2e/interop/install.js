import { aptInstall, canUseApt } from '../tools.js';
import { missing, TOOLS } from './tools.js';

/** Vitest's global set-up. What is skipped is said last, where it will be seen. */
export default function setUp() {
  const wanted = missing(TOOLS);
  if (wanted.length > 0 && canUseApt()) {
    console.log(`Installing with apt: ${wanted.join(', ')}.`);
    aptInstall(wanted);
  }
  const lacking = missing(wanted);
  if (lacking.length === 0) return undefined;
  const why = canUseApt() ? 'apt has no usable version' : 'installing needs apt, as root';
  return () => console.log(`The tests that need ${lacking.join(', ')} DID NOT RUN: ${why}.`);
}
