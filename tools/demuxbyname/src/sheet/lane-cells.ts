/** No flow cell has more. */
const MOST_LANES = 8;

/** The cell may list lanes, as in `1+2` or `1-4`. With none, or with Cell Ranger's `*`, it means every lane. */
export function isInLane(cell: string, lane: number): boolean {
  const lanes = cell.replace(/[.,]0+$/, '');
  if (isEveryLane(lanes)) return true;
  return [...lanes.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)].some(
    ([, first, last = first]) => Number(first) <= lane && lane <= Number(last),
  );
}

export function isEveryLane(cell: string): boolean {
  return cell === '' || cell === '*';
}

export function shareALane(cell: string, other: string): boolean {
  const lanes = Array.from({ length: MOST_LANES }, (_, index) => index + 1);
  return isEveryLane(cell) || lanes.some((lane) => isInLane(cell, lane) && isInLane(other, lane));
}
