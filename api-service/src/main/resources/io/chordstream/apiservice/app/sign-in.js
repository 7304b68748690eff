// Trades a token for the cookie that audio and events need.
import { $ } from "/player/dom.js";

let asking = null;

/** Resolves to whether a token was accepted. Requests that are refused together share one dialog. */
export function askForToken(reason) {
  asking ??= new Promise((resolve) => {
    $("sign-in-error").textContent = reason;
    $("sign-in").returnValue = "";
    $("sign-in").onclose = () => {
      asking = null;
      $("token").value = "";
      resolve($("sign-in").returnValue === "accepted");
    };
    $("sign-in").showModal();
  });
  return asking;
}

$("sign-in-form").onsubmit = async (event) => {
  event.preventDefault();
  try {
    const reply = await fetch("/session", { method: "POST", headers: { Authorization: `Bearer ${$("token").value.trim()}` } });
    if (reply.ok) $("sign-in").close("accepted");
    else $("sign-in-error").textContent = (await reply.json()).detail;
  } catch {
    $("sign-in-error").textContent = "The token could not be sent.";
  }
};
