import { compileKernels, instantiateKernels, type Kernels, STATIC_DATA_BYTES } from '@readsmith/kernels';
import { Allocator } from './allocator.ts';
import { ReadsmithError } from './errors.ts';
import { processLimits } from './limits.ts';
import { memoryBudget, outOfMemory, statedHeapBytes } from './memory-budget.ts';

/** A span is a stretch of the heap. It is plain numbers, so it means the same in every thread. */
export interface Span {
  readonly at: number;
  readonly length: number;
}

/** An allocation is named by its address, or by a span that starts there. */
export type Allocation = Span | number;

export function addressOf(allocation: Allocation): number {
  return typeof allocation === 'number' ? allocation : allocation.at;
}

/** A worker needs these in order to join the main thread's heap. */
export interface SharedHeap {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
}

/** Kernels may read and write this far past the end of an allocation, which spares them scalar tails. */
const SLACK_BYTES = 1024;
const WASM_PAGE_BYTES = 1 << 16;

/**
 * The heap is one WebAssembly memory that all threads share, with this thread's kernels on it. Files are read into it
 * and written from it, so blocks pass between threads as addresses. Any thread may free an allocation.
 */
export class Heap {
  readonly shared: SharedHeap;
  readonly kernels: Kernels;
  readonly bytes: Buffer;
  /** This view has 32-bit words, so its index is an address divided by four. */
  readonly words: Uint32Array;
  /** This view has signed 32-bit words. */
  readonly integers: Int32Array;
  readonly #allocator: Allocator;

  constructor(shared: SharedHeap) {
    this.shared = shared;
    this.kernels = instantiateKernels(shared.module, shared.memory);
    this.bytes = Buffer.from(shared.memory.buffer);
    this.words = new Uint32Array(shared.memory.buffer);
    this.integers = new Int32Array(shared.memory.buffer);
    this.#allocator = new Allocator(shared.memory.buffer, STATIC_DATA_BYTES);
  }

  /** The contents are whatever was there before. */
  allocate(length: number): Span {
    const at = this.#allocator.allocate(length + SLACK_BYTES);
    if (at === undefined) throw outOfMemory(`working memory (${this.bytes.length >> 20} MiB)`);
    return { at, length };
  }

  free(allocation: Allocation): void {
    this.#allocator.free(addressOf(allocation));
  }

  /** Frees what lies beyond `kept` in the allocation that starts with it. */
  shrink(kept: Span): Span {
    this.#allocator.free(kept.at, kept.length + SLACK_BYTES);
    return kept;
  }

  /** It counts the allocations of all threads. */
  get bytesInUse(): number {
    return this.#allocator.bytesInUse;
  }

  view(span: Span): Buffer {
    return this.bytes.subarray(span.at, span.at + span.length);
  }

  /** The two places may overlap. */
  copy(from: Span, to: number): void {
    this.kernels.copy(to, from.at, from.length);
  }
}

let threadHeap: Heap | undefined;

export function heap(): Heap {
  return (threadHeap ??= new Heap({ module: compileKernels(), memory: reserveMemory() }));
}

/** A worker calls this before its first job. */
export function joinHeap(shared: SharedHeap): void {
  threadHeap = new Heap(shared);
}

function reserveMemory(): WebAssembly.Memory {
  const heapBytes = Math.min(memoryBudget().heapBytes, statedHeapBytes());
  const pages = Math.floor(heapBytes / WASM_PAGE_BYTES);
  try {
    // The size is fixed, so that views of it never go stale.
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  } catch (cause) {
    const advice = Number.isFinite(processLimits().addressSpace)
      ? 'under ulimit -v, start Node with --disable-wasm-trap-handler'
      : 'where the system does not overcommit memory, a limit such as ulimit -d 1000000 makes it smaller';
    throw new ReadsmithError(`cannot reserve ${heapBytes >> 20} MiB of working memory: ${advice}`, { cause });
  }
}

/** The caller frees the copy. */
export function copyToHeap(bytes: Uint8Array): Span {
  const span = heap().allocate(bytes.length);
  heap().view(span).set(bytes);
  return span;
}
