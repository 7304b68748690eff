// Draws the systems' totals, the training reports and the models.
import { $, element } from "/player/dom.js";

const METRICS = { majmin: "Major/minor", root: "Root", sevenths: "Sevenths" };
const REPORTS_SHOWN = 20;

const figure = (fraction) => (fraction === undefined ? "–" : `${(100 * fraction).toFixed(1)}%`);
const nothing = (tag, text) => element(tag, { className: "empty" }, text);

export const verdictOf = ({ promoted }) => element("span", { className: `badge ${promoted ? "good" : ""}` }, promoted ? "Promoted" : "Not promoted");

/** The badge says what the reason starts with. */
export const reasonOf = ({ reason }) => reason.replace(/^(?:Not p|P)romoted: (.)/, (_, first) => first.toUpperCase());

export function drawBoard(systems) {
  const head = ["System", "Songs", ...Object.values(METRICS)].map((name) => element("th", { scope: "col" }, name));
  const rows = systems.map((totals) => {
    const { tracks, metrics } = totals.tracks ? totals : totals.pseudo;
    const cells = [tracks, ...Object.keys(METRICS).map((metric) => figure(metrics?.[metric]))];
    const name = element("th", { scope: "row" }, totals.system, totals.tracks ? "" : " (against sheets)");
    return element("tr", {}, name, ...cells.map((text) => element("td", {}, text)));
  });
  $("board").replaceChildren(
    rows.length
      ? element("table", {}, element("thead", {}, element("tr", {}, ...head)), element("tbody", {}, ...rows))
      : nothing("p", "Correct a song, and the models are scored against it here."),
  );
}

export function drawReports(reports) {
  const rows = reports.slice(-REPORTS_SHOWN).map((report) => {
    const { candidate, active, trainingTracks, heldOutTracks } = report;
    const scores = heldOutTracks ? `: ${figure(candidate.metrics.majmin)}, against ${figure(active.metrics.majmin)} for ${active.model}` : "";
    const facts = `${new Date(report.finished).toLocaleString()} · trained on ${trainingTracks}, judged on ${heldOutTracks}${scores}`;
    const lines = [reasonOf(report), facts, ...report.notes].map((text) => element("small", {}, text));
    return element("li", {}, element("div", { className: "main" }, element("strong", {}, candidate.model), ...lines), verdictOf(report));
  });
  $("reports").replaceChildren(...(rows.length ? rows.reverse() : [nothing("li", "Nothing has been trained yet.")]));
}

export function drawModels(models) {
  $("models").replaceChildren(
    ...models.map(({ id, active, recogniser, vocabulary, provenance }) => {
      const summary = element("summary", {}, element("strong", {}, id), " ", element("span", {}, `${recogniser}, ${vocabulary}`));
      const details = element("details", { className: "main" }, summary, element("small", {}, provenance));
      return element("li", {}, details, active ? element("span", { className: "badge good" }, "Active") : "");
    }),
  );
}
