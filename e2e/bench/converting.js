// `node e2e/bench/converting.js FOLDER…` converts the SystemVerilog below each folder as one bench, and
// counts the classes that come out whole. With `--list`, it says what each of the others lacks.
// With `--covergroups`, it counts coverpoints and crosses instead.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { createServer } from 'vite';

const { values, positionals } = parseArgs({
  options: { list: { type: 'boolean' }, covergroups: { type: 'boolean' } },
  allowPositionals: true,
});
const vite = await createServer({
  mode: 'library',
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false },
});
const { convertInSections } = await vite.ssrLoadModule('/src/systemverilog/convert.ts');
const { COMMENT } = await vite.ssrLoadModule('/src/systemverilog/read/preprocess.ts');
const { check } = await vite.ssrLoadModule('/src/index.ts');

const ITEM =
  /^(?:[uo]vm_(?:sequence_item|transaction)|vmm_data)$|(?:item|trans(?:action)?|packet|pkt|tr|tx|txn)$/i;

/** Notes that say that a class may have constraints or variables that the result lacks. */
const UNSEEN =
  /may hold constraints|body is not in this text|could not be read|no integers? or enums?/;

/** Why a class is not whole. Stand-ins are allowed. */
function faultOf({ group, omissions, names }, notes) {
  const { header } = group.scope;
  const [omission] = omissions;
  if (omission) return `${omission.reason}: ${omission.text.slice(0, 150)}`;
  if (group.isPartial) return 'a class that it extends is not in the text';
  const end = header.source.text.indexOf('endclass', header.from);
  const [first, last] = [header.from, end].map((at) => header.source.locate(at).line);
  const isOwn = ({ file, line }) => file === header.source.file && line >= first && line <= last;
  return (
    notes.find(
      (note) =>
        isOwn(note) && UNSEEN.test(note.message) && !note.message.startsWith('`uvm_reg_field` is'),
    )?.message ?? (names.length > 0 ? undefined : 'no variable')
  );
}

/** It counts the classes with a `rand` integer or enum, or a constraint, and copies of one class once. */
function measureClasses(files) {
  const start = performance.now();
  const { text, sections, notes } = convertInSections({ files });
  const seconds = Number(((performance.now() - start) / 1000).toFixed(1));
  const counts = { classes: 0, whole: 0, items: 0, wholeItems: 0 };
  const seen = new Set();
  for (const section of sections) {
    const { scope, call, constraints } = section.group ?? {};
    if (
      call ||
      scope?.kind !== 'class' ||
      section.names.length + constraints.length + section.omissions.length === 0
    )
      continue;
    if (seen.has(scope.name.replace(/\d+$/, ''))) continue;
    seen.add(scope.name.replace(/\d+$/, ''));
    const fault = faultOf(section, notes);
    const [root] = scope.lineage();
    const isItem = ITEM.test(root.baseName ?? root.name);
    counts.classes++;
    counts.whole += Number(!fault);
    counts.items += Number(isItem);
    counts.wholeItems += Number(isItem && !fault);
    if (fault && values.list) console.log(`${isItem ? 'item' : 'class'} ${scope.name}: ${fault}`);
  }
  const { diagnostics, answers } = check(text.replace(/^\/\/\? (?!.*expect always).*/gm, ''));
  const faults = [
    ...diagnostics.filter(({ code }) => code !== 'zero-weight'),
    ...answers.filter(({ expectation }) => expectation === 'broken'),
  ];
  if (values.list)
    for (const fault of faults.slice(0, 5))
      console.log(`fault: ${fault.message ?? fault.question}`);
  return { ...counts, faults: faults.length, seconds };
}

function measurePoints(files) {
  const code = files.map(({ text }) => text.replace(COMMENT, ' ')).join('\n');
  const { text, notes } = convertInSections({ files });
  const names = Array.from(text.matchAll(/^\/\/ (.*?)(?:: .*)?\n\/\/\? /gm), ([, name]) => name);
  const watching = notes.find(({ message }) => message.includes('watches the design'));
  const seen = code.match(/\b(?:coverpoint|cross)\b/g)?.length ?? 0;
  const [converted, design] = [new Set(names).size, watching?.message.split('`, `').length ?? 0];
  const faults = check(text).diagnostics.filter(({ line }) =>
    text.split('\n')[line - 1].startsWith('//?'),
  );
  return { seen, converted, design, unread: seen - converted - design, faults: faults.length };
}

const benches = {};
const all = {};
for (const folder of positionals) {
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    /\.(?:svh?|vh?)$/.test(name),
  );
  const files = names
    .sort()
    .map((name) => ({ path: name, text: readFileSync(join(folder, name), 'utf8') }));
  const counts = (values.covergroups ? measurePoints : measureClasses)(files);
  benches[basename(folder).slice(0, 40)] = counts;
  for (const [key, count] of Object.entries(counts))
    all[key] = Number(((all[key] ?? 0) + count).toFixed(1));
}
await vite.close();
console.table({ ...benches, all });
