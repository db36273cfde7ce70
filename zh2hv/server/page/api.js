// Requests to the server, and the API key, which is asked for when needed and kept only in memory.

import { byId } from "./dom.js";
import { say } from "./language.js";

let key = "";
let keyEntered = null;

function askForKey() {
  keyEntered ??= new Promise((resolve) => {
    const form = byId("key-form");
    byId("key-error").textContent = key ? say("wrongKey") : "";
    form.hidden = false;
    byId("key").select();
    form.onsubmit = (event) => {
      event.preventDefault();
      key = byId("key").value.trim();
      keyEntered = null;
      form.hidden = true;
      byId("text").focus();
      resolve();
    };
  });
  return keyEntered;
}

/** GET a path, or POST a body to it. A failure throws an Error whose message is for the user. */
export async function request(path, body, signal) {
  const sentKey = key;
  const response = await fetch(path, {
    method: body ? "POST" : "GET",
    headers: { "Content-Type": "application/json", ...(key && { Authorization: `Bearer ${key}` }) },
    body: JSON.stringify(body),
    signal,
  }).catch(() => {
    throw new Error(say("unreachable"));
  });
  if (response.status === 401) {
    if (sentKey === key) await askForKey();
    return request(path, body, signal);
  }
  if (response.ok) return response.json();
  const answer = await response.json().catch(() => null);
  throw new Error(answer?.error?.message ?? `HTTP ${response.status}`);
}

/** Posts to one path, of which only the newest counts: an overtaken one answers null. */
export class Newest {
  #path;
  #controller;

  constructor(path) {
    this.#path = path;
  }

  cancel() {
    this.#controller?.abort();
  }

  async post(body) {
    this.cancel();
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    try {
      const answer = await request(this.#path, body, signal);
      return signal.aborted ? null : answer;
    } catch (error) {
      if (signal.aborted) return null;
      throw error;
    }
  }
}
