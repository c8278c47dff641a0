import { DAY, offsetAt } from './time-zone.ts';

/** Hours east of UTC. Of several meanings, the first is that of mail's dates, or else the commonest. */
const MEANINGS: ReadonlyMap<string, readonly number[]> = new Map(
  Object.entries({
    ...{ HST: [-10], AKST: [-9], AKDT: [-8], PST: [-8, 8], PDT: [-7], MST: [-7], MDT: [-6], CST: [-6, 8, -5] },
    ...{ CDT: [-5, -4], EST: [-5, 10], EDT: [-4], AST: [-4, 3], ADT: [-3], BRT: [-3], WET: [0], WEST: [1] },
    ...{ BST: [1, 6], CET: [1], CEST: [2], EET: [2], EEST: [3], SAST: [2], IST: [5.5, 1, 2], HKT: [8], SGT: [8] },
    ...{ AWST: [8], JST: [9], KST: [9], ACST: [9.5], ACDT: [10.5], AEST: [10], AEDT: [11], NZST: [12], NZDT: [13] },
  }),
);

const SUMMER = /DT$|^(?:[CEW]E|B)ST$/i;

/** The minutes that an abbreviation stands for. Undefined if it is not known, or is one of `zone`, in either season. */
export function offsetOfName(name: string, zone: string, instant: number): number | undefined {
  if (/^(?:z|utc|gmt)$/i.test(name)) return 0;
  const offsets = MEANINGS.get(name.toUpperCase())?.map((hours) => hours * 60) ?? [];
  const seasons = [0, 120, 240].map((days) => offsetAt(zone, instant + days * DAY));
  const local = [offsetAt(zone, instant), SUMMER.test(name) ? Math.max(...seasons) : Math.min(...seasons)];
  return local.some((offset) => offsets.includes(offset)) ? undefined : offsets[0];
}
