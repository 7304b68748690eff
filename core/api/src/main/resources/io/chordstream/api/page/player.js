"use strict";
// Draws the data of PageData.java. Text goes in only through textContent.

const $ = (id) => document.getElementById(id);
const data = JSON.parse($("data").textContent);
const audio = $("audio");

let semitones = 0;
/** The chords on the page, in order: {start, end, cell, button}. */
let shown = [];
let current = null;
/** Where the reader last went, for a page with no audio. */
let silentTime = 0;

const name = (index) => data.names[index][(semitones + 12) % 12];
const chordName = (forms) => name(forms[($("roman").checked ? 2 : 0) + ($("simplify").checked ? 1 : 0)]);
const clock = (seconds) => `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
const time = () => (data.audio ? audio.currentTime : silentTime);

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/** The reference's name for a cell if it differs from ours as shown, and otherwise nothing. */
function difference(cell) {
  const theirs = cell.reference ? chordName(cell.reference) : "";
  return theirs === chordName(cell.chord) ? "" : theirs;
}

/** Joins the beats of a bar that look the same. */
function runsOf(cells) {
  const runs = [];
  for (const cell of cells) {
    const last = runs.at(-1);
    if (last && chordName(last.cell.chord) === chordName(cell.chord) && difference(last.cell) === difference(cell)) {
      last.end = cell.end;
      last.beats++;
    } else {
      runs.push({ start: cell.start, end: cell.end, beats: 1, cell });
    }
  }
  return runs;
}

function chordButton(run, before) {
  const text = chordName(run.cell.chord);
  const theirs = difference(run.cell);
  const button = element("button", "chord");
  button.classList.toggle("held", before !== undefined && chordName(before.cell.chord) === text);
  button.classList.toggle("differs", theirs !== "");
  button.style.flexGrow = run.beats;
  button.style.setProperty("--confidence", run.cell.confidence);
  button.tabIndex = -1;
  button.title = `${clock(run.start)}, confidence ${Math.round(100 * run.cell.confidence)}%`;
  button.append(element("b", "", text));
  if (theirs) button.append(element("small", "reference", `≠ ${theirs}`));
  button.addEventListener("click", () => seek(run.start));
  return button;
}

function drawBars() {
  const parts = [];
  let key = data.bars.flat().find((cell) => cell.key >= 0)?.key;
  if (key !== undefined && key !== data.key) parts.push(element("h2", "key-change", `In ${name(key)}`));
  shown = [];
  data.bars.forEach((cells, index) => {
    if (cells[0].key >= 0 && cells[0].key !== key) {
      key = cells[0].key;
      parts.push(element("h2", "key-change", `Key change to ${name(key)}`));
    }
    const bar = element("div", "bar");
    bar.classList.toggle("first", index === 1 && data.bars[0].length < cells.length);
    for (const run of runsOf(cells)) {
      run.button = chordButton(run, shown.at(-1));
      bar.append(run.button);
      shown.push(run);
    }
    parts.push(bar);
  });
  $("bars").replaceChildren(...parts);
}

function drawAgreement() {
  const seconds = (cells) => cells.reduce((sum, cell) => sum + cell.end - cell.start, 0);
  const compared = data.bars.flat().filter((cell) => cell.reference);
  const share = seconds(compared.filter((cell) => !difference(cell))) / (seconds(compared) || 1);
  $("agreement").hidden = !data.hasReference;
  $("agreement").textContent = `The names agree with the reference ${Math.round(100 * share)}% of the time. ≠ marks where they differ.`;
}

function drawChroma() {
  const pixels = atob(data.chroma);
  const rowHeight = 8;
  const canvas = Object.assign($("chroma"), { width: pixels.length / 12, height: 12 * rowHeight });
  $("chroma-figure").hidden = pixels.length === 0;
  const pen = canvas.getContext("2d");
  pen.fillStyle = getComputedStyle(document.body).getPropertyValue("--accent");
  for (let i = 0; i < pixels.length; i++) {
    pen.globalAlpha = (pixels.charCodeAt(i) / 255) ** 1.5;
    pen.fillRect(Math.floor(i / 12), (11 - (i % 12)) * rowHeight, 1, rowHeight);
  }
}

function draw() {
  const pulse = data.tempo ? [`${Math.round(data.tempo)} BPM`] : [];
  if (data.beatsPerBar) pulse.push(`${data.beatsPerBar} beats a bar`);
  $("summary").textContent = [`Key: ${name(data.key)}`, ...pulse, `A = ${data.tuningHz} Hz`, clock(data.duration)].join(" · ");
  $("transposition").textContent = semitones > 0 ? `+${semitones}` : semitones;
  const hadFocus = $("bars").contains(document.activeElement);
  drawBars();
  drawAgreement();
  follow();
  if (hadFocus) current.button.focus();
}

function follow() {
  $("playhead").style.left = `${(100 * time()) / data.duration}%`;
  const run = shown.find((each) => time() < each.end - 0.001) ?? shown.at(-1);
  if (run === current) return;
  if (current) {
    current.button.removeAttribute("aria-current");
    current.button.tabIndex = -1;
  }
  current = run;
  run.button.setAttribute("aria-current", "true");
  run.button.tabIndex = 0;
  const key = run.cell.key >= 0 ? [name(run.cell.key)] : [];
  $("now-chord").textContent = chordName(run.cell.chord);
  $("now-detail").textContent = [`bass ${name(run.cell.bass)}`, ...key, `${Math.round(100 * run.cell.confidence)}% sure`].join(" · ");
  if ($("follow").checked && !audio.paused) run.button.scrollIntoView({ block: "nearest" });
}

function seek(seconds) {
  silentTime = seconds;
  if (data.audio) audio.currentTime = seconds;
  follow();
}

function transpose(step) {
  semitones = (semitones + step) % 12;
  draw();
}

function move(step) {
  const run = shown[shown.indexOf(current) + step];
  if (run) {
    seek(run.start);
    run.button.focus();
  }
}

function playOrPause() {
  if (data.audio) audio.paused ? audio.play() : audio.pause();
}

function onKey(event) {
  const usesSpace = event.key === " " && event.target.closest("#controls");
  if (event.ctrlKey || event.metaKey || event.altKey || event.target === audio || usesSpace) return;
  const action = {
    " ": playOrPause,
    ArrowLeft: () => move(-1),
    ArrowRight: () => move(1),
    "+": () => transpose(1),
    "=": () => transpose(1),
    "-": () => transpose(-1),
  }[event.key];
  if (action) {
    event.preventDefault();
    action();
  }
}

/** The timeupdate event comes only a few times a second, which is too late to play to. */
function followWhilePlaying() {
  follow();
  if (!audio.paused) requestAnimationFrame(followWhilePlaying);
}

document.title = $("track").textContent = data.track;
$("model").textContent = `Model: ${data.model}.`;
$("sheet").textContent = data.sheet;
$("sheet").hidden = !data.sheet;
$("roman").checked = data.roman;
audio.hidden = !data.audio;
$("no-audio").hidden = Boolean(data.audio);
if (data.audio) audio.src = data.audio;

audio.addEventListener("play", followWhilePlaying);
audio.addEventListener("timeupdate", follow);
$("up").addEventListener("click", () => transpose(1));
$("down").addEventListener("click", () => transpose(-1));
$("simplify").addEventListener("change", draw);
$("roman").addEventListener("change", draw);
$("chroma").addEventListener("click", (event) => seek((event.offsetX / event.target.clientWidth) * data.duration));
document.addEventListener("keydown", onKey);
drawChroma();
draw();
