// Folds the repeats of a drawn lead sheet. A hidden run takes the button of the one that stands for it, so the sheet still follows the sound.
import { element } from "./dom.js";

const ROW_BARS = 4;

/** Hides each section that reads like an earlier one of its letter, and each row that reads like the row above. */
export function fold(sections, runs) {
  const bars = [];
  for (const run of runs) (bars[run.bar] ??= []).push(run);
  const span = (first, last) => bars.slice(first, last + 1).flat();
  const reading = (first, last) => span(first, last).map((run) => `${run.bar - first} ${run.beats} ${run.button.textContent}`).join();
  const hide = (hidden, shown) =>
    hidden.forEach((run, index) => {
      run.button.parentElement.hidden = true;
      run.button = shown[index].button;
    });

  const foldRows = ({ first, last }) => {
    const row = (start) => [start, start + ROW_BARS - 1];
    for (let start = first, next; start <= last; start = next) {
      for (next = start + ROW_BARS; next + ROW_BARS - 1 <= last && reading(...row(next)) === reading(...row(start)); next += ROW_BARS) {
        hide(span(...row(next)), span(...row(start)));
      }
      const times = (next - start) / ROW_BARS;
      if (times > 1) span(...row(start)).at(-1).button.parentElement.append(element("span", { className: "times" }, `×${times}`));
    }
  };

  const readings = sections.map(({ letter, first, last }) => `${letter} ${reading(first, last)}`);
  sections.forEach((section, index) => {
    const earlier = sections[readings.indexOf(readings[index])];
    if (earlier === section) return foldRows(section);
    hide(span(section.first, section.last), span(earlier.first, earlier.last));
    section.heading.lastChild.before(element("span", { className: "folded" }, `as from bar ${earlier.first + 1}`), " ");
  });
}
