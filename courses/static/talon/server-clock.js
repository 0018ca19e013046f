// The server's time between its replies. The device's date is never used, only its stopwatch,
// and that is doubted whenever it may have stood still, as it does in a sleeping phone.
const TICK_MS = 500;
const JUMP_MS = 2000;

export function serverClock(serverNow, { onTick, onDoubt }) {
  let reading = { serverNow, askedAt: performance.now(), toldAt: performance.now() };
  let last = { stopwatch: performance.now(), date: Date.now() };
  let era = 0;
  let isSure = false;

  setInterval(() => {
    const now = { stopwatch: performance.now(), date: Date.now() };
    const passed = now.stopwatch - last.stopwatch;
    const jumped = passed > JUMP_MS || Math.abs(now.date - last.date - passed) > JUMP_MS;
    last = now;
    if (jumped) {
      era++;
      isSure = false;
      onDoubt();
    }
    onTick();
  }, TICK_MS);

  return {
    isSure: () => isSure,
    // The server read its clock somewhere between the question and the reply.
    earliest: () => Math.floor(reading.serverNow + performance.now() - reading.toldAt),
    latest: () => reading.serverNow + performance.now() - reading.askedAt,
    // Call it before a request, and what it returns with the time in the reply.
    ask() {
      const askedAt = performance.now();
      const askedIn = era;
      return (serverNow) => {
        if (askedIn !== era || (isSure && askedAt < reading.askedAt)) return;
        reading = { serverNow, askedAt, toldAt: performance.now() };
        isSure = true;
      };
    },
  };
}
