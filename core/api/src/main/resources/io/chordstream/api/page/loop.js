// The bars that are played over and over. The controls hold them, counted from 1.
import { $ } from "./dom.js";

/** The indices of the first and the last bar, or null. */
export function loopedBars(bars) {
  if (!$("loop").checked) return null;
  const index = (input) => Math.min(Math.max(Math.round(input.valueAsNumber) || 1, 1), bars.length) - 1;
  return [index($("loop-first")), index($("loop-last"))].sort((one, other) => one - other);
}

export function setLoop(first, last) {
  $("loop").checked = true;
  $("loop-first").value = Math.min(first, last) + 1;
  $("loop-last").value = Math.max(first, last) + 1;
}

export function drawLoop(bars) {
  const [first, last] = loopedBars(bars) ?? [];
  $("loop-bars").hidden = first === undefined;
  $("loop-first").max = $("loop-last").max = bars.length;
  $("bars")
    .querySelectorAll(".bar")
    .forEach((bar, index) => bar.classList.toggle("looped", index >= first && index <= last));
}

/** Where to go back to if a time is past the loop's end, and otherwise null. */
export function loopStartAfter(seconds, bars) {
  const [first, last] = loopedBars(bars) ?? [];
  return first !== undefined && seconds >= bars[last].at(-1).end ? bars[first][0].start : null;
}
