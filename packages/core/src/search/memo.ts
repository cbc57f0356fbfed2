import type { ScoredMove } from "../contracts/index.ts";

/** In characters of keys, with a move counted as 64. It comes to a few dozen megabytes. */
const CAPACITY = 8_000_000;

/**
 * Remembers the answers to batches, also while they are under way. It forgets only between parallel runs, so that
 * what is remembered, and with it the work that is counted, never depends on timing.
 */
export class Memo {
  private recent = new Map<string, Promise<ScoredMove[]>>();
  private older = new Map<string, Promise<ScoredMove[]>>();
  private size = 0;
  private holds = 0;

  recall(key: string, compute: () => Promise<ScoredMove[]>, mostMoves: number): Promise<ScoredMove[]> {
    const known = this.recent.get(key);
    if (known) return known;
    if (this.holds === 0) this.age();
    const answer = this.older.get(key) ?? compute();
    this.recent.set(key, answer);
    this.size += 200 + key.length + 64 * mostMoves;
    return answer;
  }

  async withoutForgetting(work: () => Promise<void>): Promise<void> {
    if (this.holds++ === 0) this.age();
    try {
      await work();
    } finally {
      this.holds--;
    }
  }

  private age(): void {
    if (this.size < CAPACITY) return;
    this.older = this.recent;
    this.recent = new Map();
    this.size = 0;
  }
}
