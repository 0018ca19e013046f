// Asking the server for news without a reload.
const TIMEOUT_MS = 30000;
let current;

// Fails when the server is silent or broken, so that the caller can ask again.
export async function request(url, options) {
  const response = await fetch(url, { cache: "no-store", signal: AbortSignal.timeout?.(TIMEOUT_MS), ...options });
  if (response.status >= 500) throw new Error(response.statusText);
  return response;
}

export async function pageOf(response) {
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

// Waits `pause(turn)` milliseconds and calls `ask`, for as long as there is a pause.
// A failure costs only its turn. A page has one poll: a new one ends the one before.
export async function poll({ pause, ask, onFailure = () => {} }) {
  const own = (current = Symbol());
  for (let turn = 0; pause(turn); turn++) {
    await new Promise((resolve) => setTimeout(resolve, pause(turn)));
    if (current !== own) return;
    await ask().catch(onFailure);
  }
}
