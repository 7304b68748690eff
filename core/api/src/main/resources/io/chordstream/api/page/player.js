// Plays a track and shows the data of PageData.java, in the elements of player.html.
import { $, clock, markCurrent, percent } from "./dom.js";
import { Naming } from "./naming.js";
import { HIGHEST_CAPO, diagramsOf, drawShapes, easiestCapo, isFretted } from "./shapes.js";
import { drawAgreement, drawBars, sectionsOf } from "./bars.js";
import { drawLyrics } from "./lyrics.js";
import { drawChroma } from "./chroma.js";
import { drawLoop, loopStartAfter, setLoop } from "./loop.js";

const FIRST_LOOP_BARS = 4;
/** A seek may land this much before its target. */
const SLACK_SECONDS = 0.002;

/** It fires "pick", with the run as the detail, when the reader goes to a chord, and "draw" after each redrawing. */
export class Player extends EventTarget {
  /** The chords on the page, as bars.js made them. */
  runs = [];
  current = null;
  /** For an editor: the chords are shown as they sound, whatever the controls say, and are divided at these times. */
  cuts = null;

  #audio = $("audio");
  #naming = null;
  #semitones = 0;
  #phrases = [];
  #phrase = null;
  /** Where the reader last went, for a track with no sound. */
  #silentTime = 0;

  constructor() {
    super();
    for (let fret = 0; fret <= HIGHEST_CAPO; fret++) $("capo").add(new Option(fret ? `Capo ${fret}` : "No capo", fret));
    for (const id of ["simplify", "roman", "fold", "instrument", "capo", "loop-first", "loop-last"]) $(id).onchange = () => this.draw();
    $("up").onclick = () => this.#transpose(1);
    $("down").onclick = () => this.#transpose(-1);
    $("capo-hint").onclick = () => this.#useSuggestedCapo();
    // Browsers keep the pitch at any rate.
    $("speed").onchange = () => (this.#audio.playbackRate = this.#audio.defaultPlaybackRate = Number($("speed").value));
    $("loop").onchange = () => ($("loop").checked ? this.#loopHere() : this.draw());
    $("print").onclick = () => print();
    $("chroma").onclick = (event) => this.seek((event.offsetX / event.target.clientWidth) * this.data.duration);
    $("own-audio").onchange = ({ target }) => target.files[0] && this.setSound(URL.createObjectURL(target.files[0]));
    this.#audio.onplay = () => this.#followWhilePlaying();
    this.#audio.ontimeupdate = () => this.#follow();
    this.#audio.onended = () => $("loop").checked && this.#repeatAfter(Infinity) && this.#play();
    this.#audio.onerror = () => this.setSound("");
    document.addEventListener("keydown", (event) => this.#onKey(event));
  }

  /** Starts on another track, or with null on none. */
  open(data, sound) {
    this.#semitones = this.#silentTime = $("capo").value = 0;
    $("loop").checked = false;
    this.setSound(sound);
    this.show(data);
  }

  /** Shows other chords for the same track. */
  show(data) {
    this.data = data;
    if (!data) return;
    $("model").textContent = `Model: ${data.model}.`;
    drawChroma(data.chroma);
    this.draw();
  }

  setSound(uri) {
    if (this.#audio.src.startsWith("blob:")) URL.revokeObjectURL(this.#audio.src);
    if (uri) this.#audio.src = uri;
    else this.#audio.removeAttribute("src");
    this.#audio.load();
    this.#audio.hidden = !uri;
    $("no-audio").hidden = Boolean(uri);
  }

  seek(seconds) {
    this.#silentTime = seconds;
    if (this.#audio.src) this.#audio.currentTime = seconds;
    this.#follow();
  }

  draw() {
    const instrument = $("instrument").value;
    const capo = isFretted(instrument) ? Number($("capo").value) : 0;
    const chosen = { semitones: this.#semitones, capo, simplify: $("simplify").checked, roman: $("roman").checked };
    const naming = (this.#naming = new Naming(this.data, this.cuts ? { semitones: 0, capo: 0 } : chosen));
    const isFolded = $("fold").checked && !this.cuts;
    const hadFocus = $("bars").contains(document.activeElement);
    this.runs = drawBars(naming, this.cuts ?? new Set(), isFolded, (run, event) => this.#onChord(run, event), (part) => this.#loop(part));
    this.#phrases = drawLyrics(naming, (start) => this.seek(start));
    drawAgreement(naming);
    drawShapes(naming, instrument);
    drawLoop(this.data.bars);
    this.#drawChoices(instrument);
    this.#follow();
    if (hadFocus) this.current.button.focus({ preventScroll: true });
    this.dispatchEvent(new Event("draw"));
  }

  #drawChoices(instrument) {
    const { key, tempo, beatsPerBar, tuningHz, duration } = this.data;
    const { semitones, capo } = this.#naming.choices;
    const facts = [capo && `capo ${capo}`, tempo && `${Math.round(tempo)} BPM`, beatsPerBar && `${beatsPerBar} beats a bar`];
    $("summary").textContent = [`Key: ${this.#naming.name(key)}`, ...facts, `A = ${tuningHz} Hz`, clock(duration)]
      .filter(Boolean)
      .map((fact) => fact.replaceAll(" ", "\u00a0"))
      .join(" · ");
    $("transposition").textContent = semitones > 0 ? `+${semitones}` : semitones;
    const suggested = isFretted(instrument) ? easiestCapo(this.#naming, instrument) : 0;
    $("fold").parentElement.hidden = !this.data.sections.length;
    $("capo-group").hidden = !isFretted(instrument);
    Object.assign($("capo-hint"), { value: suggested, hidden: !suggested || suggested === capo, textContent: `Try capo ${suggested}` });
  }

  #time() {
    return this.#audio.src ? this.#audio.currentTime : this.#silentTime;
  }

  #follow() {
    if (!this.data || (!this.#audio.paused && this.#repeatAfter(this.#time()))) return;
    const time = this.#time() + SLACK_SECONDS;
    $("playhead").style.left = `${(100 * time) / this.data.duration}%`;
    const run = this.runs.find((each) => time < each.end) ?? this.runs.at(-1);
    const phrase = this.#phrases.findLast((each) => each.start <= time);
    if (run === this.current && phrase === this.#phrase) return;
    markCurrent(this.current?.button, run.button);
    markCurrent(this.#phrase?.button, phrase?.button);
    [this.current, this.#phrase] = [run, phrase];
    this.#drawNow(run);
    const followed = this.#phrases.length && !this.cuts ? phrase : run;
    if ($("follow").checked && !this.#audio.paused) followed?.button.scrollIntoView({ block: "nearest" });
  }

  #drawNow(run) {
    const { chord, bass, key, confidence } = run.cell;
    const naming = this.#naming;
    const next = this.runs.find((each) => each.start > run.start && naming.chord(each.cell.chord) !== naming.chord(chord));
    $("now-chord").textContent = naming.chord(chord);
    $("next-chord").textContent = next ? `then ${naming.chord(next.cell.chord)}` : "";
    $("now-detail").textContent = [`bass ${naming.name(bass)}`, key >= 0 && naming.name(key), `${percent(confidence)} sure`].filter(Boolean).join(" · ");
    $("now-shape").replaceChildren(...diagramsOf(naming.shape(chord), this.data, $("instrument").value));
    $("now-shape").dataset.instrument = $("instrument").value;
  }

  /** The timeupdate event comes only a few times a second, which is too late to play to. */
  #followWhilePlaying() {
    this.#follow();
    if (!this.#audio.paused) requestAnimationFrame(() => this.#followWhilePlaying());
  }

  #repeatAfter(seconds) {
    const start = loopStartAfter(seconds, this.data.bars);
    if (start !== null) this.#audio.currentTime = start;
    return start !== null;
  }

  #loopHere() {
    const { bar } = this.current;
    const section = sectionsOf(this.data).find(({ first, last }) => first <= bar && bar <= last);
    this.#loop(section ?? { first: bar, last: Math.min(bar + FIRST_LOOP_BARS, this.data.bars.length) - 1 });
  }

  #loop({ first, last }) {
    setLoop(first, last);
    this.draw();
    this.seek(this.data.bars[Math.min(first, last)][0].start);
  }

  #useSuggestedCapo() {
    $("capo").value = $("capo-hint").value;
    $("capo").focus();
    this.draw();
  }

  #transpose(step) {
    this.#semitones = (this.#semitones + step) % 12;
    this.draw();
  }

  #onChord(run, event) {
    if (event.shiftKey) this.#loop({ first: this.current.bar, last: run.bar });
    else this.#pick(run);
  }

  #pick(run) {
    if (!run) return;
    this.seek(run.start);
    run.button.focus();
    this.dispatchEvent(new CustomEvent("pick", { detail: run }));
  }

  /** A pause or another track may come before the sound has started, which is no fault. */
  #play() {
    if (this.#audio.src) this.#audio.play().catch(() => {});
  }

  #onKey(event) {
    const isTaken = event.target.closest("audio, dialog, select, textarea, input:not([type=checkbox])");
    const pressesControl = event.key === " " && event.target.closest("a, input, summary, button:not(.chord, .phrase)");
    if (!this.data || event.ctrlKey || event.metaKey || event.altKey || isTaken || pressesControl) return;
    const move = (step) => this.#pick(this.runs[this.runs.indexOf(this.current) + step]);
    const action = {
      " ": () => (this.#audio.paused ? this.#play() : this.#audio.pause()),
      ArrowLeft: () => move(-1),
      ArrowRight: () => move(1),
      "+": () => this.#transpose(1),
      "=": () => this.#transpose(1),
      "-": () => this.#transpose(-1),
    }[event.key];
    if (action) {
      event.preventDefault();
      action();
    }
  }
}
