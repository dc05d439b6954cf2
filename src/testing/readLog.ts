import { Supports } from '../analysis/exact/supports.js';
import { LogReader } from '../logs/read/logReader.js';
import { vocabularyOf } from '../logs/vocabulary.js';
import { compileBuild } from '../model/compileBuild.js';

/** A log's values by variable, and the line of each, when it comes in chunks of this size. */
export function readLog(source, log, options = {}, chunk = Infinity) {
  const vocabulary = vocabularyOf(new Supports(compileBuild(source)));
  const reader = new LogReader(vocabulary, options);
  const bytes = typeof log === 'string' ? new TextEncoder().encode(log) : log;
  const values = {};
  const lines = [];
  function collect(windows) {
    while (!windows.next().done) {
      const { count, variable, value, line } = reader.batch;
      for (let i = 0; i < count; i++) {
        if (variable[i] < 0) continue;
        (values[vocabulary.loggables[variable[i]].name] ??= []).push(value[i]);
        lines.push(line[i]);
      }
    }
  }
  for (let at = 0; at < bytes.length; at += chunk)
    collect(reader.write(bytes.subarray(at, at + chunk)));
  collect(reader.end());
  reader.read();
  return { values, lines };
}
