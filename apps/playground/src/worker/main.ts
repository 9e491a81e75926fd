import { isFunError, throwIfAborted } from "funtools-ts";
import type { Failure, Method, Reply, Request } from "../protocol.js";
import { hearMessages } from "./memory.js";
import { createService } from "./service.js";

/** These read no data. The others take turns, since a gzip file read from two places starts again at each step. */
const AT_ONCE: readonly Method[] = ["check", "languages", "locate", "legend", "header"];

const reply = (message: Reply): void => postMessage(message);
const service = createService((warning) => reply({ warning }));
const running = new Map<number, AbortController>();
let queue = Promise.resolve();

addEventListener("message", ({ data: request }: MessageEvent<Request>) => {
  if ("cancel" in request) return running.get(request.cancel)?.abort();
  const { id, method, argument } = request;
  const controller = new AbortController();
  running.set(id, controller);
  const run = async (): Promise<void> => {
    try {
      throwIfAborted(controller.signal);
      reply({ id, result: await service[method](argument as never, controller.signal) });
    } catch (error) {
      reply({ id, failure: failureOf(error) });
    } finally {
      running.delete(id);
    }
  };
  if (AT_ONCE.includes(method)) void run();
  else queue = queue.then(hearMessages).then(run);
});

function failureOf(error: unknown): Failure {
  if (isFunError(error)) return { message: error.message, place: error.place };
  return { message: error instanceof Error ? error.message : String(error) };
}
