import type { Model } from '../../model/api.js';
import { LiveModel } from '../../model/liveModel.js';
import { finish } from '../work.js';
import { listQuestions, type ListedQuestion } from './listed.js';
import { replyTo, type Reply } from './replies.js';

/** Each question that stands in a model's files, with its answer or its fault. */
export function fileReplies(model: Model): (ListedQuestion & Reply)[] {
  const build = LiveModel.buildOf(model);
  return listQuestions(build).map((listed) => ({ ...listed, ...finish(replyTo(build, listed)) }));
}
