// Starts the page of --format html, which holds its own data.
import { $ } from "./dom.js";
import { Player } from "./player.js";

const embedded = JSON.parse($("data").textContent);
document.title = $("track").textContent = embedded.track;
$("roman").checked = embedded.roman;
$("fold").checked = embedded.fold;
new Player().open(embedded, embedded.audio);
