// Prints the nanoseconds for a lock and unlock of V8's own mutex. It has a process to itself, because
// Node 20 can crash when workers end under --harmony-struct.
type V8Atomics = Atomics & { Mutex: { new (): object; lock(mutex: object, work: () => void): void } };

const PASSES = 2_000_000;
const nothing = (): void => {};

function time(): number {
  const began = performance.now();
  for (let i = 0, mutex = new (Atomics as V8Atomics).Mutex(); i < PASSES; i++)
    (Atomics as V8Atomics).Mutex.lock(mutex, nothing);
  return ((performance.now() - began) * 1e6) / PASSES;
}

time();
time();
console.log(time());

export {};
