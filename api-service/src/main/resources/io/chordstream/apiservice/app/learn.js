// The leaderboard, the models and their training.
import { $, element } from "/player/dom.js";
import { getJson, postJson } from "./api.js";
import { coalesced } from "./news.js";
import { reporting } from "./prompts.js";
import { drawBoard, drawModels, drawReports, reasonOf, verdictOf } from "./standings.js";

const [BUSY_POLL_MILLIS, IDLE_POLL_MILLIS] = [1500, 10_000];
const STEPS = { waiting: "Waiting for the latest songs", training: "Training", interrupted: "Interrupted, and about to start again" };

/** The run that this page asked for, until its report or its failure comes. */
let awaited = null;
/** A failure may come before the reply that names its request. */
const failures = new Map();
let [timer, drawn] = [null, ""];

const placeOf = ({ topic, offset }) => `${topic}/${offset}`;

function drawRuns(runs) {
  const queued = awaited && !runs.some(({ run }) => run === awaited.run) ? [awaited] : [];
  $("runs").replaceChildren(
    ...[...runs, ...queued].map(({ model, step, done }) => {
      const bar = element("progress", step === "training" ? { value: done } : {});
      return element("label", { className: "run" }, `${model}: ${STEPS[step] ?? "In the queue"}`, bar);
    }),
  );
  $("start-training").disabled = awaited !== null;
}

function drawChoices(models) {
  const chosen = $("train-from").value || "default";
  const names = models.filter(({ active }) => active).map(({ name }) => name);
  $("train-from").replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
}

function conclude(reports) {
  const report = reports.find(({ run }) => run === awaited.run);
  const failure = failures.get(placeOf(awaited));
  if (report) $("verdict").replaceChildren(verdictOf(report), ` ${reasonOf(report)}`);
  if (failure) $("verdict").replaceChildren(element("span", { className: "badge bad" }, "Failed"), ` ${failure.message}`);
  if (report || failure) awaited = null;
}

const refresh = coalesced(
  reporting(async () => {
    clearTimeout(timer);
    if ($("learn").hidden) return;
    timer = setTimeout(refresh, awaited || $("runs").children.length ? BUSY_POLL_MILLIS : IDLE_POLL_MILLIS);
    const [{ models, runs, reports }, { systems }] = await Promise.all([getJson("/models"), getJson("/scores")]);
    if (awaited) conclude(reports);
    drawRuns(runs);
    const state = JSON.stringify([models, reports, systems]);
    if (state === drawn) return;
    drawn = state;
    drawChoices(models);
    drawBoard(systems);
    drawReports(reports);
    drawModels(models);
  }),
  1000,
);

$("train").onsubmit = reporting(async (event) => {
  event.preventDefault();
  $("verdict").replaceChildren();
  awaited = await postJson(`/models/${encodeURIComponent($("train-name").value)}/train`, { from: $("train-from").value });
  refresh();
});

export const learn = {
  open: refresh,
  onNews: (kind) => (kind === "open" || kind === "score") && refresh(),
  /** A run may fail while another view is shown. */
  noteFailure(failure) {
    if (failure.stage === "training") failures.set(placeOf(failure), failure);
  },
};
