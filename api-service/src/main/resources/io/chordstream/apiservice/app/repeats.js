// Finds where a passage is played again.
import { sectionsOf } from "/player/bars.js";
import { indexAt } from "./spans.js";

const CONTEXT = [-2, -1, 1, 2];

/** How many bars away the same place lies in each other section with the same letter and key. */
function shiftsBySections(chart, first, last) {
  const sections = sectionsOf(chart);
  const own = sections.find((section) => section.first <= first && last <= section.last);
  const keyOf = (section) => chart.bars[section.first][0].key;
  return own
    ? sections
        .filter((other) => other !== own && other.letter === own.letter && keyOf(other) === keyOf(own))
        .filter((other) => last - own.first <= other.last - other.first)
        .map((other) => other.first - own.first)
    : null;
}

/**
 * The same by chords: the bars and at least half of the four around them are alike. The model may have erred differently
 * in a repeat, so it is also enough that all four are.
 */
function shiftsByChords({ bars }, first, last) {
  const triads = bars.map((cells) => cells.map((cell) => cell.chord[1]).join());
  const isAlike = (bar, shift) => triads[bar] !== undefined && triads[bar] === triads[bar + shift];
  const neighbours = CONTEXT.map((step) => (step < 0 ? first : last) + step).filter((bar) => bars[bar]);
  const shifts = [];
  for (let shift = -first; last + shift < bars.length; shift++) {
    const around = neighbours.filter((bar) => isAlike(bar, shift)).length;
    const isSame = bars.slice(first, last + 1).every((_, index) => isAlike(first + index, shift));
    const overlaps = [0, ...shifts].some((other) => Math.abs(shift - other) <= last - first);
    if (!overlaps && around >= (isSame ? neighbours.length / 2 : CONTEXT.length)) shifts.push(shift);
  }
  return shifts;
}

/** The times, {start, end}, of the same beats in each repeat of a span. */
export function repeatsOf(chart, span) {
  const cells = chart.bars.flatMap((beats, bar) => beats.map(({ start, end }, beat) => ({ start, end, bar, beat })));
  const from = cells[indexAt(cells, span.start)];
  const to = cells.findLast((cell) => cell.start < span.end);
  const shifts = shiftsBySections(chart, from.bar, to.bar) ?? shiftsByChords(chart, from.bar, to.bar);
  return shifts
    .map((shift) => ({ start: chart.bars[from.bar + shift][from.beat]?.start, end: chart.bars[to.bar + shift][to.beat]?.end }))
    .filter(({ start, end }) => start < end);
}
