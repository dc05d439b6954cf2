import type { Run } from '../../shares/run.js';
import { Shares } from '../../shares/shares.js';
import type { Bdds } from './bdds.js';
import { addBlend, after, automatonOf, extentOf, fewestIn, shareOf } from './suffixes.js';
import type { Blend, Extent, Suffix, WordShare } from './suffixes.js';

/** The values that start with the same bits: those from `base` up to `base + size`. */
interface Block {
  readonly base: number;
  readonly size: number;
  readonly blend: Blend;
  /** Shared by all blocks of one distribution: how many more suffixes they may keep in their halves. */
  readonly room: { left: number };
  halves?: Block[];
}

/** An outline is cut first where it is widest, to find gaps, then where it is heaviest, for spikes. */
const CUTS_BY_WIDTH = 23;
const CUTS_BY_SHARE = 40;

/** Queries share the blocks near the top, so the first so many suffixes in blocks are kept. */
const MOST_KEPT = 200_000;

/** A block of up to so many values is listed at once. */
const SMALL_BLOCK = 128;

/** Shares that runs cannot hold. Each query walks an automaton, so none can blow up. */
export class BddShares extends Shares {
  override readonly outline = true;
  private readonly all: Block;

  /** Of a mixture of words. */
  constructor(bdds: Bdds, parts: readonly WordShare[]) {
    const all = {
      base: 0,
      size: 2 ** 32,
      blend: automatonOf(bdds, parts),
      room: { left: MOST_KEPT },
    };
    super(outlineOf(all));
    this.all = all;
  }

  override get mean(): number {
    return this.ones().reduce((sum, share, bit) => sum + share * 2 ** bit, 0);
  }

  override ones(): number[] {
    const ones: number[] = [];
    for (let { blend } = this.all; ones.length < 32;) {
      const [zero, one] = [after(blend, 0), after(blend, 1)];
      ones.unshift(shareOf(one) / (shareOf(zero) + shareOf(one)));
      const both = new Map<Suffix, number>(zero);
      addBlend(both, one, 1);
      blend = both;
    }
    return ones;
  }

  override between(low: number, high: number): number {
    function within(block: Block): number {
      const last = block.base + block.size - 1;
      if (!(block.base <= high && last >= low)) return 0;
      if (block.base >= low && last <= high) return shareOf(block.blend);
      return halves(block).reduce((sum, half) => sum + within(half), 0);
    }
    return Math.min(1, within(this.all));
  }

  override list(most: number): Map<number, number> | undefined {
    if (fewestIn(this.all.blend) > most) return undefined;
    const shares = new Map<number, number>();
    const tables = new Map<Suffix, Float64Array>();
    for (const blocks = [this.all]; shares.size <= most;) {
      const block = blocks.pop();
      if (!block) return shares;
      const { share, least, step } = extentOf([block.blend], [block.base]);
      if (step === 0) shares.set(least, share);
      else if (block.size > SMALL_BLOCK) blocks.push(...halves(block).reverse());
      else {
        const table = tableOf(block.blend, block.size, tables);
        table.forEach((each, i) => each > 0 && shares.set(block.base + i, each));
      }
    }
    return undefined;
  }
}

/** The share of each of a blend's values. Many blocks have the same suffixes, whose `tables` are kept. */
function tableOf(blend: Blend, size: number, tables: Map<Suffix, Float64Array>): Float64Array {
  const sum = new Float64Array(size);
  for (const [suffix, weight] of blend) {
    let own = tables.get(suffix);
    if (!own) {
      tables.set(suffix, (own = new Float64Array(size).fill(1)));
      for (const bit of size > 1 ? [0, 1] : [])
        own.set(tableOf(suffix.next[bit], size / 2, tables), (bit * size) / 2);
    }
    for (let i = 0; i < size; i++) sum[i] += weight * own[i];
  }
  return sum;
}

/** Those that hold a value. */
function halves(block: Block): Block[] {
  if (block.halves) return [...block.halves];
  const { base, size, blend, room } = block;
  const found = [0, 1]
    .map((bit) => ({
      base: base + (bit * size) / 2,
      size: size / 2,
      blend: after(blend, bit),
      room,
    }))
    .filter((half) => half.blend.size > 0);
  room.left -= found.reduce((sum, half) => sum + 10 + half.blend.size, 0);
  if (room.left > 0) block.halves = [...found];
  return found;
}

function outlineOf(all: Block): Run[] {
  const measure = (block: Block): Extent & { block: Block } => {
    return { block, ...extentOf([block.blend], [block.base]) };
  };
  const blocks = [measure(all)];
  for (let cuts = 0; cuts < CUTS_BY_WIDTH + CUTS_BY_SHARE; cuts++) {
    const sizes = blocks.map(({ share, least, greatest, step }) =>
      cuts < CUTS_BY_WIDTH || step === 0 ? greatest - least : share,
    );
    const at = sizes.indexOf(Math.max(...sizes));
    if (sizes[at] === 0) break;
    let parts = halves(blocks[at].block);
    while (parts.length === 1) parts = halves(parts[0]);
    blocks.splice(at, 1, ...parts.map(measure));
  }
  return blocks.map(({ share, least, greatest, step }) => {
    return { start: least, step: step || 1, count: (greatest - least) / (step || 1) + 1, share };
  });
}
