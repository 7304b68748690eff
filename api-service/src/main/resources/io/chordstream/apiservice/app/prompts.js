// Short messages and questions.
import { $ } from "/player/dom.js";

const NOTICE_MILLIS = 6000;
let noticeTimer;

export function notify(text, isError = false) {
  Object.assign($("notice"), { textContent: text, className: isError ? "failed" : "" });
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => ($("notice").textContent = ""), NOTICE_MILLIS);
}

/** An action whose refusal is shown to the reader. */
export const reporting =
  (action) =>
  async (...values) => {
    try {
      await action(...values);
    } catch (error) {
      if (error.status === undefined) throw error;
      notify(error.message, true);
    }
  };

/** Resolves to whether the reader pressed the button with this verb. */
export function ask(question, verb) {
  $("question-text").textContent = question;
  $("agree").textContent = verb;
  $("question").returnValue = "";
  $("question").showModal();
  return new Promise((resolve) => ($("question").onclose = () => resolve($("question").returnValue === "yes")));
}

for (const button of document.querySelectorAll("[data-close]")) button.onclick = () => button.closest("dialog").close();
