/** The few browser globals that the tested modules use. A test imports this first. */

// With reduced motion an animation jumps to its end, so no test waits for frames.
globalThis.matchMedia = () => ({ matches: true });

const stored = new Map();
Object.defineProperty(globalThis, "sessionStorage", {
  value: { getItem: (key) => stored.get(key) ?? null, setItem: (key, value) => stored.set(key, value) },
});
