// The one file's own script. Its policy names this and the page's script by their hashes.
import { readPack } from '../../writers/html/pack.js';

function add(tag: 'style' | 'script', text: string, attributes: object = {}): void {
  const element = Object.assign(document.createElement(tag), attributes);
  element.textContent = text;
  document.head.append(element);
}

void readPack(document.getElementById('packed')?.textContent ?? '').then((pack) => {
  add('style', pack.style);
  add('script', pack.worker, { type: 'text/plain', id: 'worker' });
  add('script', pack.page);
});
