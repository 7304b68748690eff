// The lead sheet. A run is the beats of one bar that show the same chord: {start, end, beats, bar, cell, button}.
import { $, clock, element, percent } from "./dom.js";
import { fold } from "./fold.js";

const DOUBTFUL_BELOW = 0.6;
// A longer section may be printed across two pages.
const MOST_BARS_UNBROKEN = 24;

function runsOf(cells, bar, naming, cuts) {
  const look = (cell) => `${naming.chord(cell.chord)} ${naming.difference(cell)}`;
  const runs = [];
  for (const cell of cells) {
    const last = runs.at(-1);
    if (last && look(last.cell) === look(cell) && !cuts.has(cell.start)) {
      last.end = cell.end;
      last.beats++;
    } else {
      runs.push({ start: cell.start, end: cell.end, beats: 1, bar, cell });
    }
  }
  return runs;
}

function chordButton(run, isHeld, naming) {
  const { chord, confidence, corrected = false } = run.cell;
  const text = naming.chord(chord);
  const theirs = naming.difference(run.cell);
  const doubtful = confidence < DOUBTFUL_BELOW;
  const button = element("button", { className: "chord", tabIndex: -1 }, element("b", {}, text));
  const marks = { held: isHeld, differs: theirs !== "", doubtful, corrected };
  for (const [mark, isOn] of Object.entries(marks)) button.classList.toggle(mark, isOn);
  button.style.flexGrow = run.beats;
  button.style.setProperty("--confidence", confidence);
  button.title = `${clock(run.start)}, ${corrected ? "corrected" : `confidence ${percent(confidence)}`}`;
  button.ariaLabel = [text, `bar ${run.bar + 1}`, doubtful && "doubtful", corrected && "corrected", theirs && `reference ${theirs}`]
    .filter(Boolean)
    .join(", ");
  if (theirs) button.append(element("small", { className: "reference" }, `≠ ${theirs}`));
  return button;
}

/** The result's sections by their bars: {letter, title, first, last}. */
export function sectionsOf({ bars, sections = [] }) {
  const middles = bars.map((cells) => (cells[0].start + cells.at(-1).end) / 2);
  return sections
    .map(({ start, end, letter, title }) => {
      const isInside = (middle) => middle >= start && middle < end;
      return { letter, title, first: middles.findIndex(isInside), last: middles.findLastIndex(isInside) };
    })
    .filter((section) => section.first >= 0);
}

/** Draws the bars and returns their runs. A run also ends at each time in `cuts`. */
export function drawBars(naming, cuts, isFolded, onChord, onSection) {
  const { data } = naming;
  const sections = sectionsOf(data);
  const heading = (...content) => element("h2", { className: "passage" }, ...content);
  const [parts, runs] = [[], []];
  let key = data.bars.flat().find((cell) => cell.key >= 0)?.key;
  if (key !== undefined && key !== data.key) parts.push(heading(`In ${naming.name(key)}`));
  data.bars.forEach((cells, index) => {
    const section = sections.find((each) => each.first === index);
    if (section) {
      const loop = element("button", { className: "link", onclick: () => onSection(section) }, "Loop");
      parts.push((section.heading = heading(section.title, " ", loop)));
    }
    if (cells[0].key >= 0 && cells[0].key !== key) {
      key = cells[0].key;
      parts.push(heading(`Key change to ${naming.name(key)}`));
    }
    const bar = element("div", { className: "bar" });
    bar.dataset.number = index + 1;
    bar.classList.toggle("first", index === 1 && data.bars[0].length < cells.length);
    const isJoined = sections.some(({ first, last }) => index > first && index <= last && last - first < MOST_BARS_UNBROKEN);
    bar.classList.toggle("joined", isJoined);
    const isOdd = data.beatsPerBar > 0 && cells.length < data.beatsPerBar && index > 0 && index < data.bars.length - 1;
    if (isOdd) bar.append(element("span", { className: "count" }, `${cells.length} ${cells.length > 1 ? "beats" : "beat"}`));
    for (const run of runsOf(cells, index, naming, cuts)) {
      const before = section && run.start === cells[0].start ? undefined : runs.at(-1);
      const isHeld = Boolean(before) && naming.chord(before.cell.chord) === naming.chord(run.cell.chord) && !cuts.has(run.start);
      run.button = chordButton(run, isHeld, naming);
      run.button.addEventListener("click", (event) => onChord(run, event));
      bar.append(run.button);
      runs.push(run);
    }
    parts.push(bar);
  });
  $("bars").replaceChildren(...parts);
  if (isFolded) fold(sections, runs);
  return runs;
}

export function drawAgreement(naming) {
  const seconds = (cells) => cells.reduce((sum, cell) => sum + cell.end - cell.start, 0);
  const compared = naming.data.bars.flat().filter((cell) => cell.reference);
  const share = seconds(compared.filter((cell) => !naming.difference(cell))) / (seconds(compared) || 1);
  $("agreement").hidden = !naming.data.hasReference;
  $("agreement").textContent = `The names agree with the reference ${percent(share)} of the time. ≠ marks where they differ.`;
}
