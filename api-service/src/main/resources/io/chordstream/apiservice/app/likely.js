// The chords to pick from: those that the model considered for a span, then the song's commonest.
import { $, element, percent } from "/player/dom.js";
import { getJson, trackPath } from "./api.js";

const [FROM_MODEL, IN_ALL] = [5, 9];
let latestQuestion = null;

function commonest({ chords }) {
  const seconds = new Map();
  for (const { label, start, end } of chords) seconds.set(label, (seconds.get(label) ?? 0) + end - start);
  return chords.map(({ label, name }) => ({ label, name })).sort((one, other) => seconds.get(other.label) - seconds.get(one.label));
}

function draw(options, onPick) {
  const distinct = options.filter((option, index) => options.findIndex(({ label }) => label === option.label) === index);
  $("likely").replaceChildren(
    ...distinct.slice(0, IN_ALL).map(({ label, name, probability }) => {
      const button = element("button", { value: label, onclick: () => onPick(label) }, element("strong", {}, name));
      if (probability >= 0.005) button.append(" ", element("small", {}, percent(probability)));
      return button;
    }),
  );
}

/** The song's own chords are enough if the model cannot be asked. */
export async function offerChords(id, chart, span, onPick) {
  const question = trackPath(id, `/alternatives?start=${span.start.toFixed(3)}&end=${span.end.toFixed(3)}`);
  if (question === latestQuestion) return;
  latestQuestion = question;
  $("likely").ariaBusy = true;
  draw(commonest(chart), onPick);
  const { chords } = await getJson(question).catch(() => ({ chords: [] }));
  if (question !== latestQuestion) return;
  draw([...chords.slice(0, FROM_MODEL), ...commonest(chart)], onPick);
  $("likely").ariaBusy = false;
}
