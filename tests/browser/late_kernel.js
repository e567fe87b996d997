// Run before a page's own scripts. The kernel's list of widgets, and every message after it, is
// held until 1,960 ms after JupyterLab starts to poll for a model: that is, until its last sleep.

const REPLY_AT = 1960;
const later = window.setTimeout.bind(window);
const pause = (ms) => new Promise((done) => later(done, ms));
const [polling, replied] = [Promise.withResolvers(), Promise.withResolvers()];
let firstPoll;
let queue;

window.setTimeout = (wake, ms, ...rest) => {
  if (ms !== 100 || !new Error().stack.includes("get_model")) return later(wake, ms, ...rest);
  firstPoll ??= Date.now();
  polling.resolve();
  if (Date.now() - firstPoll < REPLY_AT - 500) return later(wake, ms);
  // The last sleep is drawn out, so that the reply falls within it however busy the machine is.
  replied.promise.then(() => pause(1500)).then(wake);
};

const onmessage = Object.getOwnPropertyDescriptor(WebSocket.prototype, "onmessage");
Object.defineProperty(WebSocket.prototype, "onmessage", {
  set(handle) {
    onmessage.set.call(this, (event) => {
      const text = event.data.byteLength ? new TextDecoder().decode(event.data) : event.data;
      if (!queue && text.includes("update_states")) {
        queue = polling.promise.then(async () => {
          await pause(firstPoll + REPLY_AT - Date.now());
          window.replyWasHeld = true;
          replied.resolve();
        });
      }
      if (queue) queue.then(() => handle?.(event));
      else handle?.(event);
    });
  },
});
