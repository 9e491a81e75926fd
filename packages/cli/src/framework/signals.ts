const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Lets the `exit` listeners, which remove temporary files, run when a signal ends the process. A handler must wait for
 * the event loop, which a blocked write holds up, so there is one only while there is such a listener.
 */
export function cleanUpOnSignals(beforeEnd: () => void): void {
  const end = (signal: NodeJS.Signals): void => {
    beforeEnd();
    process.emit("exit", 1);
    // The caller is to see a death by the signal: that is what stops a shell's loop.
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  };
  let listeners = 0;
  process.on("newListener", (event) => {
    if (event === "exit" && listeners++ === 0) for (const signal of SIGNALS) process.on(signal, end);
  });
  process.on("removeListener", (event) => {
    if (event === "exit" && --listeners === 0) for (const signal of SIGNALS) process.off(signal, end);
  });
}
