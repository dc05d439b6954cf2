import type { Model } from '../../model/api.js';
import { LiveModel } from '../../model/liveModel.js';
import { writeCrate, type CrateText } from './writeCrate.js';

/** For the command, which sees models and no builds. Throws RvsError. */
export function crateTextOf(model: Model): CrateText {
  return writeCrate(LiveModel.buildOf(model));
}
