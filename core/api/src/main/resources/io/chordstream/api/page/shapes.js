// The song's diagrams, and the capo that makes them easiest.
import { $, element } from "./dom.js";
import { diagram } from "./diagrams.js";

export const HIGHEST_CAPO = 7;
/** On the scale of Grip.effort: the cost of using a capo at all, of each fret, and of a chord that has no grip. */
const [CAPO_EFFORT, FRET_EFFORT, NO_GRIP_EFFORT] = [0.5, 0.1, 12];

export const isFretted = (instrument) => instrument === "guitar" || instrument === "ukulele";

/** The diagram of a chord, in a list that is empty if it has none. */
export function diagramsOf(name, data, instrument) {
  const shape = data.shapes[name]?.[instrument];
  return shape ? [diagram(name, shape)] : [];
}

export function drawShapes(naming, instrument) {
  const names = new Set(naming.data.bars.flat().map((cell) => naming.shape(cell.chord)));
  const items = [...names].flatMap((name) =>
    diagramsOf(name, naming.data, instrument).map((picture) => element("li", {}, element("span", {}, name), picture)),
  );
  $("shapes").replaceChildren(...items);
  $("shapes").hidden = items.length === 0;
}

/** The fret at which the chords, weighted by how long they last, take the least effort. */
export function easiestCapo(naming, instrument) {
  const { bars, shapes, duration } = naming.data;
  const cells = bars.flat();
  const efforts = Array.from({ length: HIGHEST_CAPO + 1 }, (_, capo) =>
    cells.reduce(
      (sum, cell) => {
        const shape = shapes[naming.shape(cell.chord, capo)];
        const effort = shape ? (shape[instrument]?.effort ?? NO_GRIP_EFFORT) : 0;
        return sum + (effort * (cell.end - cell.start)) / duration;
      },
      capo && CAPO_EFFORT + FRET_EFFORT * capo,
    ),
  );
  return efforts.indexOf(Math.min(...efforts));
}
