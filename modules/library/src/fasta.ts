import { FileError, quote, Reference } from '@readsmith/core';
import type * as Api from './api.d.ts';
import { Handle, rangeWithin } from './handle.ts';

export const openFasta: typeof Api.openFasta = async (path) => {
  const handle = new Handle(path);
  const reference = await handle.opening(() => Reference.open(path, handle.run));
  handle.run.onRelease(() => reference.close());
  return {
    contigs: reference.contigs.map(({ name, length }) => ({ name, length })),
    async fetch(name, start, end) {
      handle.checkOpen();
      const contig = reference.indexOf(name);
      if (contig < 0) throw new FileError(reference.name, `it has no contig ${quote(name)}`);
      const bases = await reference.fetch(
        contig,
        ...rangeWithin(reference.contigs[contig]!.length, start, end),
      );
      return bases.toString('latin1');
    },
    close: handle.close,
  };
};
