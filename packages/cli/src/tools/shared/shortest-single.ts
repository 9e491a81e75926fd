export { shortestSingle } from "@funtools-ts/core/printf";
