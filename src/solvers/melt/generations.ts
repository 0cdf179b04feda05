// Which stretch of the past each deformation field stands for. One is born at every step. Once all
// slots are taken, one is dropped too: it joins the next older, where the two together are narrowest for
// their age. Widths then double with age, as in Table 1 of Wapperom and Keunings (2000).

/** In reptation times. What is older holds e^(−12) of the memory, and joins the oldest field. */
const SPAN = 12;

interface Generation {
  slot: number;
  /** When its youngest tubes were born: in time, and on the clock that also counts strain. */
  time: number;
  clock: number;
}

export interface Succession {
  /** The newborn's. */
  slot: number;
  /** Where the field that held that slot goes, if there was one. */
  heir?: number;
}

export class Generations {
  /** Oldest first. The first stands for all the time before it. */
  private list: Generation[] = [];

  constructor(private readonly slots: number) {
    this.restart();
  }

  restart(): void {
    this.list = [{ slot: 0, time: 0, clock: 0 }];
  }

  /** Youngest first, with the ages that each spans. */
  spans(): { slot: number; from: number; to: number }[] {
    const { list } = this;
    const now = list[list.length - 1].time;
    return list
      .map(({ slot, time }, k) => ({ slot, from: now - time, to: k > 0 ? now - list[k - 1].time : Infinity }))
      .reverse();
  }

  next(Wi: number, ageing: number): Succession {
    const { list } = this;
    if (list.length < this.slots) return { slot: list.length };
    const last = list[list.length - 1];
    let dropped = 1;
    if (last.time - list[1].time < SPAN * Wi) {
      let narrowest = Infinity;
      for (let k = 2; k < list.length; k++) {
        const start = list[k - 2].clock;
        const width = (list[k].clock - start) / (last.clock + ageing - start);
        if (width >= narrowest) continue;
        narrowest = width;
        dropped = k;
      }
    }
    return { slot: list[dropped].slot, heir: list[dropped - 1].slot };
  }

  advance({ slot, heir }: Succession, length: number, ageing: number): void {
    const { list } = this;
    const { time, clock } = list[list.length - 1];
    if (heir !== undefined) {
      const k = list.findIndex((generation) => generation.slot === heir);
      list.splice(k, 2, { ...list[k + 1], slot: heir });
    }
    list.push({ slot, time: time + length, clock: clock + ageing });
  }
}
