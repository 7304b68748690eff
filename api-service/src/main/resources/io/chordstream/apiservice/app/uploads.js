// Sends the files that are chosen or dropped, and shows how far each has come.
import { $, element } from "/player/dom.js";
import { trackPath, upload } from "./api.js";

const LANES = 2;
const ANNOTATION_SUFFIX = /(\.(chords|key|bass))?\.(lab|jams|cho|chordpro|chopro|crd|txt)$/i;
const KINDS = { chords: "chords", key: "keys", bass: "bass" };

const queue = [];
let busyLanes = 0;

export const isUploading = () => busyLanes > 0;

/** As on the command line, song.mp3 and song.chords.lab both belong to "song". */
function pathOf({ name }) {
  const annotation = name.match(ANNOTATION_SUFFIX);
  if (!annotation) return trackPath(name.replace(/(?<=.)\.\w{1,5}$/, ""), "/audio");
  return trackPath(name.slice(0, annotation.index), `/annotation?kind=${KINDS[annotation[2]?.toLowerCase()] ?? ""}`);
}

async function work() {
  busyLanes++;
  while (queue.length) {
    const { file, row, bar } = queue.shift();
    try {
      await upload(pathOf(file), file, (share) => (bar.value = share));
      row.remove();
    } catch (refusal) {
      row.firstChild.append(element("small", { className: "error", role: "alert" }, refusal.message));
      bar.replaceWith(element("button", { onclick: () => row.remove(), ariaLabel: `Dismiss ${file.name}` }, "Dismiss"));
    }
  }
  busyLanes--;
}

function send(files) {
  for (const file of files) {
    const bar = element("progress", { value: 0, ariaLabel: `Sending ${file.name}` });
    const row = element("li", {}, element("div", { className: "main" }, element("strong", {}, file.name)), bar);
    $("uploads").append(row);
    queue.push({ file, row, bar });
    if (busyLanes < LANES) work();
  }
}

$("files").onchange = ({ target }) => {
  send([...target.files]);
  target.value = "";
};
document.ondragover = (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  $("drop").classList.add("over");
};
document.ondragleave = () => $("drop").classList.remove("over");
document.ondrop = (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  $("drop").classList.remove("over");
  if ($("library").hidden) location.hash = "#/";
  send([...event.dataTransfer.files]);
};
