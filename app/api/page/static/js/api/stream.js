// Server-sent events, read with fetch: EventSource cannot send the token as a header.

import { send } from "./http.js";

// The service says something at least every 15 s, so a longer silence is a connection that died unnoticed.
const SILENCE_MS = 40_000;

/**
 * Reads a stream until it ends, breaks or falls silent.
 * @param {string} path
 * @param {AbortSignal} signal
 * @param {{ onOpen: () => void, onEvent: (name: string, data: any) => void }} listener
 */
export async function readStream(path, signal, { onOpen, onEvent }) {
  const silence = new AbortController();
  let timer = setTimeout(() => silence.abort(), SILENCE_MS);
  try {
    const { body } = await send(path, { signal: AbortSignal.any([signal, silence.signal]) });
    if (!body) return;
    onOpen();
    const reader = body.pipeThrough(new TextDecoderStream()).getReader();
    const next = () =>
      reader.read().then(
        ({ value }) => value,
        () => undefined,
      );
    let rest = "";
    for (let chunk = await next(); chunk !== undefined; chunk = await next()) {
      clearTimeout(timer);
      timer = setTimeout(() => silence.abort(), SILENCE_MS);
      const messages = (rest + chunk).split(/\r?\n\r?\n/);
      rest = messages.pop() ?? "";
      for (const message of messages) {
        const data = values(message, "data").join("\n");
        if (data) onEvent(values(message, "event")[0] ?? "message", JSON.parse(data));
      }
    }
  } catch (error) {
    if (!silence.signal.aborted) throw error;
  } finally {
    clearTimeout(timer);
  }
}

/**
 * @param {string} message
 * @param {string} field
 */
const values = (message, field) =>
  message
    .split(/\r?\n/)
    .filter((line) => line.startsWith(`${field}:`))
    .map((line) => line.slice(field.length + 1).trim());
