import { expect, test } from 'vitest';
import { isLocal, linkAddress } from './linkAddress.js';

const HOSTED = 'https://tools.example/rvs/';

test.each([
  'http://127.0.0.1:5173/',
  'http://127.8.0.2/',
  'http://localhost:4750/',
  'http://rvs.localhost/',
  'http://0.0.0.0:8000/',
  'http://[::1]:8000/',
  'file:///home/me/bench.html',
  'file:///C:/work/bench.html',
])('a link from %s leads to the hosted address, if there is one', (address) => {
  expect(isLocal(address)).toBe(true);
  expect(linkAddress(`${address}#v1=old`, HOSTED)).toBe(HOSTED);
  expect(linkAddress(`${address}#v1=old`, '')).toBe(address);
});

test.each([
  'http://lab7:8000/rvs/',
  'http://10.0.0.7/',
  'https://localhost.example/?team=dma',
  'https://127.0.0.1.example/',
])('a link from %s leads back to it', (address) => {
  expect(isLocal(address)).toBe(false);
  expect(linkAddress(`${address}#v1=old`, HOSTED)).toBe(address);
});
