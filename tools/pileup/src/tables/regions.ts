import { fixed, ratio, type TextOutput } from '@readsmith/core';
import { DepthHistogram } from '../depth/histogram.ts';
import type { Runs } from '../depth/runs.ts';
import type { Region } from '../regions.ts';
import { addHeader, breadthHeaders, type Context, type Table } from './table.ts';

/** Called once the input is read, as a row may need its totals. */
type Row = () => string;

/** `total` gets the bases of all regions, those of two regions twice. */
export function regionTable(
  text: TextOutput,
  context: Context,
  regions: readonly Region[],
  total?: DepthHistogram,
): Table {
  const { contigs, options, breadths } = context;
  const headers = [
    'Start',
    'End',
    'Name',
    'Avg_fold',
    'Length',
    'Covered_percent',
    'Covered_bases',
    'Min_fold',
    'Max_fold',
    'Median_fold',
    'Std_Dev',
  ];
  addHeader(text, context, 'RefName', ...headers, ...breadthHeaders(context));
  return byRegion(text, regions, ({ contig, start, end, name }, depths) => {
    total?.addAll(depths);
    const row = [
      ...[contigs[contig]!.name, start, end, name, fixed(depths.mean, 4), depths.bases],
      ...[fixed(depths.percentFrom(options.mincov), 4), depths.basesFrom(options.mincov)],
      ...[depths.lowest, depths.highest, depths.median, fixed(depths.deviation, 2)],
      ...breadths.map((depth) => fixed(depths.percentFrom(depth), 4)),
    ].join('\t');
    return () => row;
  });
}

export function orfTable(text: TextOutput, context: Context, orfs: readonly Region[]): Table {
  const { tallies, options } = context;
  const table = byRegion(text, orfs, ({ name }, depths) => {
    const { mean } = depths;
    const before = [name, depths.bases, depths.sum, fixed(mean, 4)].join('\t');
    const covered = fixed(ratio(depths.basesFrom(options.mincov), depths.bases), 4);
    const after = [depths.lowest, depths.highest, depths.median, fixed(depths.deviation, 4), covered].join(
      '\t',
    );
    return () => `${before}\t${ratio(mean, tallies.alignedBases)}\t${after}`;
  });
  return {
    ...table,
    finish(depths) {
      addHeader(text, context, `mappedBases=${tallies.readBases}`);
      addHeader(text, context, `mappedNonClippedBases=${tallies.alignedBases}`);
      addHeader(text, context, `mappedBasesWithDels=${tallies.spannedBases}`);
      addHeader(text, context, `mappedReads=${tallies.counted}`);
      const headers = [
        'length',
        'depthSum',
        'avgDepth',
        'avgDepth/mappedBases',
        'minDepth',
        'maxDepth',
        'medianDepth',
        'stdDevDepth',
        'fractionCovered',
      ];
      addHeader(text, context, 'name', ...headers);
      return table.finish?.(depths);
    },
  };
}

/** Regions may overlap and come in any order. Their rows keep that order. */
function byRegion(
  text: TextOutput,
  regions: readonly Region[],
  rowOf: (region: Region, depths: DepthHistogram) => Row,
): Table {
  const rows = new Array<Row>(regions.length);
  /** The next to start is last. */
  const ahead = [...regions.keys()].sort(
    (a, b) => regions[b]!.contig - regions[a]!.contig || regions[b]!.start - regions[a]!.start,
  );
  const spare: DepthHistogram[] = [];
  let open: { index: number; depths: DepthHistogram }[] = [];
  let contig = 0;
  const startsBefore = (position: number): boolean => {
    const region = regions[ahead.at(-1) ?? -1];
    return region?.contig === contig && region.start <= position;
  };
  /** False once the region is done. */
  const goesOn = ({ index, depths }: (typeof open)[number], runs: Runs): boolean => {
    const region = regions[index]!;
    depths.addRuns(runs, region.start, region.end);
    if (region.end > runs.end) return true;
    rows[index] = rowOf(region, depths);
    depths.clear();
    spare.push(depths);
    return false;
  };
  return {
    text,
    startContig(index) {
      contig = index;
      return startsBefore(Infinity);
    },
    addRuns(runs) {
      open = open.filter((region) => goesOn(region, runs));
      while (startsBefore(runs.end)) {
        const region = { index: ahead.pop()!, depths: spare.pop() ?? new DepthHistogram() };
        if (goesOn(region, runs)) open.push(region);
      }
    },
    async finish() {
      for (const row of rows) {
        text.text(row()).endLine();
        if (text.isFull) await text.flush();
      }
    },
  };
}
