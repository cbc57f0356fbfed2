import { Pacer } from "@varblind/core";

/** Goes through long lists in a way that lets a stop and the progress through. */
export class ExportPacer {
  private readonly pacer: Pacer;

  constructor(
    signal?: AbortSignal,
    /** Is told how many items of the list in hand are done. */
    private readonly onProgress?: (done: number, total: number) => void,
  ) {
    this.pacer = new Pacer(signal);
  }

  async map<Item, Output>(items: readonly Item[], make: (item: Item, at: number) => Output): Promise<Output[]> {
    const outputs: Output[] = [];
    for (const [at, item] of items.entries()) {
      if (this.pacer.isDue()) {
        this.onProgress?.(at, items.length);
        await this.pacer.pause();
      }
      outputs.push(make(item, at));
    }
    return outputs;
  }
}
