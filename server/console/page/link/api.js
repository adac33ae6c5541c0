// The server's RPCs, as JSON over HTTP and WebSocket.

export const UNAUTHENTICATED = 16;
const UNAVAILABLE = 14;

export class Refusal extends Error {
  /** @param {{code: number, message: string}} error With gRPC's status code. */
  constructor({ code, message }) {
    super(message);
    this.code = code;
  }
}

/** Empty if there is none. A worker cannot read the storage, so the page sends it the token. */
export let token = globalThis.sessionStorage?.getItem("token") ?? "";

/** Keeps a token for as long as this tab lives. @param {string} secret */
export function setToken(secret) {
  token = secret;
  globalThis.sessionStorage?.setItem("token", secret);
}

const tokenBytes = () => [...new TextEncoder().encode(token)];

/** @param {string} method */
const addressOf = (method) => new URL(`../api/${method}`, import.meta.url).href;

/**
 * @template {Rpc} Method
 * @param {Method} method
 * @param {RequestOf<Method>} request
 * @param {RequestInit} options
 * @returns {Promise<ResponseOf<Method>>}
 */
export async function call(method, request, options = {}) {
  const headers = new Headers({ "Content-Type": "application/json" });
  if (token) headers.set("Authorization", `Bearer ${String.fromCharCode(...tokenBytes())}`);
  const answer = await fetch(addressOf(method), { method: "POST", headers, body: JSON.stringify(request), ...options })
    .then((response) => response.json())
    .catch(() => ({ error: { code: UNAVAILABLE, message: "the server does not answer" } }));
  if (answer.error) throw new Refusal(answer.error);
  return answer;
}

/**
 * Opens a socket and sends `request`. `ended` resolves when it closes, fails, or is silent for `silence_ms`.
 * @template {"Fly" | "WatchCockpit" | "ListCockpits"} Method
 * @param {Method} method
 * @param {RequestOf<Method>} request
 * @param {(message: ResponseOf<Method>) => void} onMessage
 * @param {number} silence_ms
 */
export function stream(method, request, onMessage, silence_ms = 4000) {
  const url = addressOf(method).replace(/^http/, "ws");
  const hex = tokenBytes().map((byte) => byte.toString(16).padStart(2, "0"));
  const socket = new WebSocket(url, ["bioconaid.v1", ...(token ? [`bearer.${hex.join("")}`] : [])]);
  let close = () => {};
  /** @type {Promise<void>} */
  const ended = new Promise((resolve) => {
    close = () => {
      clearTimeout(watchdog);
      socket.onmessage = null;
      socket.close();
      resolve();
    };
  });
  let watchdog = setTimeout(close, silence_ms);
  /** Drops the message if earlier ones are still waiting to be sent. @param {RequestOf<Method>} message */
  const send = (message) => {
    if (socket.readyState === WebSocket.OPEN && socket.bufferedAmount < 4096) socket.send(JSON.stringify(message));
  };
  socket.onopen = () => send(request);
  socket.onclose = close;
  socket.onmessage = ({ data }) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(close, silence_ms);
    const message = JSON.parse(data);
    if (message.error) close();
    else onMessage(message);
  };
  return { send, close, ended };
}

/** @param {number} time_ms */
export function sleep(time_ms) {
  return new Promise((resolve) => setTimeout(resolve, time_ms));
}
