import { addressOf, type Allocation, heap, type Span } from './heap.ts';

/**
 * Holds the allocations that belong to one batch. They travel with it from stage to stage, and the flow frees what is
 * left of them once the sink has had the batch, or the flow has failed.
 */
export class BatchMemory {
  readonly spans: Span[];

  constructor(spans: Span[] = []) {
    this.spans = spans;
  }

  get bytes(): number {
    return this.spans.reduce((sum, { length }) => sum + length, 0);
  }

  allocate(length: number): Span {
    return this.adopt(heap().allocate(length));
  }

  adopt(span: Span): Span {
    this.spans.push(span);
    return span;
  }

  /** Hands an allocation over to the caller, so that it can outlast the batch. */
  take<Taken extends Allocation>(allocation: Taken): Taken {
    const address = addressOf(allocation);
    const index = this.spans.findLastIndex(({ at }) => at === address);
    if (index < 0) throw new Error(`the batch has no allocation at ${address}`);
    this.spans.splice(index, 1);
    return allocation;
  }

  /** A stage frees its input early in this way, by keeping only the spans of its output. */
  freeAllBut(kept: readonly Allocation[]): void {
    const addresses = new Set(kept.map(addressOf));
    for (const span of this.spans.splice(0)) {
      if (addresses.has(span.at)) this.spans.push(span);
      else heap().free(span);
    }
  }

  free(): void {
    for (const span of this.spans.splice(0)) heap().free(span);
  }
}
