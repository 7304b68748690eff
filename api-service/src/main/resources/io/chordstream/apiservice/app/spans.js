// Changes to a list of chords, {start, end, label}. A label is only ever copied or compared.

/** A chord's edge is seldom exactly on its beat. What is left of it within this time of a change goes too. */
const SLIVER_SECONDS = 0.25;

/** The chords with one label from a start to an end. */
export function assign(chords, { start, end }, label) {
  const before = chords.filter((chord) => chord.start < start - SLIVER_SECONDS || chord.end < start - SLIVER_SECONDS);
  const after = chords.filter((chord) => chord.end > end + SLIVER_SECONDS || chord.start > end + SLIVER_SECONDS);
  const from = Math.min(start, before.at(-1)?.end ?? 0);
  const to = Math.max(end, after[0]?.start ?? chords.at(-1).end);
  return [
    ...before.map((chord) => ({ ...chord, end: Math.min(chord.end, from) })),
    { start: from, end: to, label },
    ...after.map((chord) => ({ ...chord, start: Math.max(chord.start, to) })),
  ];
}

export const indexAt = (cells, seconds) => Math.max(0, cells.findLastIndex((cell) => cell.start <= seconds));

/** The beats around a time that have one chord and no cut between them, with their neighbours. */
export function spanAt(chart, seconds, cuts) {
  const cells = chart.bars.flat();
  const joins = (index) => index > 0 && cells[index]?.label === cells[index - 1].label && !cuts.has(cells[index].start);
  let first = indexAt(cells, seconds);
  let last = first;
  while (joins(first)) first--;
  while (joins(last + 1)) last++;
  const { start, label, chord } = cells[first];
  return { start, end: cells[last].end, label, chord, beats: cells.slice(first, last + 1), previous: cells[first - 1] };
}

export const toLab = (chords) => chords.map(({ start, end, label }) => `${start}\t${end}\t${label}\n`).join("");
