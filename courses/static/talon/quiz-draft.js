// A try's answers that the server does not have yet, each as { response, version }.
// They outlive the tab and the session, and all tabs of the try share them.
const PREFIX = "quiz-draft:";
const KEPT_MS = 7 * 24 * 3600 * 1000;

function withStorage(action) {
  try {
    return action(localStorage);
  } catch {
    // Storage is switched off or full: the page's memory has to do.
  }
}

const stored = (key) => withStorage((storage) => JSON.parse(storage.getItem(key)));
const remove = (key) => withStorage((storage) => storage.removeItem(key));

export const newer = (one, other) => (!one || other?.version > one.version ? other : one);

// `owner` names the student and the try.
export function draftOf(owner) {
  const memory = new Map();
  const keyOf = (position) => `${PREFIX}${owner}:${position}`;
  const get = (position) => newer(memory.get(position), stored(keyOf(position)));
  return {
    get,
    set(position, answer) {
      memory.set(position, answer);
      withStorage((storage) => storage.setItem(keyOf(position), JSON.stringify(answer)));
    },
    dropUpTo(position, version) {
      if (get(position)?.version > version) return;
      memory.delete(position);
      remove(keyOf(position));
    },
  };
}

// Those of students who never came back to this computer.
export function dropAbandoned(serverNow) {
  for (const key of withStorage(Object.keys) ?? []) {
    if (key.startsWith(PREFIX) && stored(key)?.version < serverNow - KEPT_MS) remove(key);
  }
}
