import { type NumericType, sizeOf } from "@funtools-ts/core";
import { errorAt, type Position } from "../expression/syntax.js";
import { application } from "../expression/tree.js";
import { aligned, type Memory, STACK_BYTES } from "./memory.js";
import { elementsOf, int, type Place } from "./places.js";

/** The variables of one call of a function. */
export interface Frame {
  size: number;
}

/** Gives variables their room, and finds them by name. */
export class Variables {
  /** That of the function being compiled. Outside functions, every variable has one fixed place. */
  frame: Frame | undefined;
  private readonly scopes = [new Map<string, Place>()];
  /** The variables that nothing is found to set, with whether something reads them. */
  private readonly neverSet = new Set<{ readonly name: string; readonly at: Position; isRead: boolean }>();

  constructor(private readonly memory: Memory) {}

  find(name: string): Place | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  names(): string[] {
    return this.scopes.flatMap((scope) => [...scope.keys()]);
  }

  /** Compiles something in a scope of its own. */
  within<T>(compile: () => T): T {
    this.scopes.push(new Map());
    const result = compile();
    this.scopes.pop();
    return result;
  }

  declare(place: Place, at: Position): void {
    if (this.scopes[this.scopes.length - 1].has(place.name)) throw errorAt(at, `${place.name} is declared twice`);
    this.redeclare(place);
  }

  redeclare(place: Place): void {
    this.scopes[this.scopes.length - 1].set(place.name, place);
  }

  declareGlobally(place: Place): void {
    this.scopes[0].set(place.name, place);
  }

  /** The same variable, which the program must set if it reads it. */
  unset(place: Place, at: Position): Place {
    const watched = { name: place.name, at, isRead: false };
    this.neverSet.add(watched);
    return { ...place, onLoad: () => (watched.isRead = true), onStore: () => this.neverSet.delete(watched) };
  }

  /** Call it once the whole program is compiled. */
  checkAllSet(): void {
    for (const { name, at, isRead } of this.neverSet) {
      if (isRead)
        throw errorAt(at, `${name} is never set: give it a value, or write cur->${name} for a column`, "BAD_ARGUMENT");
    }
  }

  /** Room that lasts for the whole run. */
  fixed(name: string, type: NumericType, sizes: readonly number[], at: Position): Place {
    const address = this.memory.allocate(elementsOf({ sizes }) * sizeOf(type), at);
    return { name, type, sizes, index: int(address / sizeOf(type)) };
  }

  /** Room that each call of a function has for itself. */
  automatic(name: string, type: NumericType, sizes: readonly number[], at: Position): Place {
    const { frame, memory } = this;
    if (!frame) return this.fixed(name, type, sizes, at);
    const size = sizeOf(type);
    const offset = frame.size / size;
    frame.size += aligned(elementsOf({ sizes }) * size);
    if (frame.size > STACK_BYTES) {
      throw errorAt(at, `a function's variables need more than ${STACK_BYTES / 2 ** 20} MB: make some static`, "LIMIT");
    }
    const index = application("i32", {
      run: () => memory.frame / size + offset,
      code: (_, names) => names.hoist(`${names.bind(memory)}.frame/${size}+${offset}|0`),
    });
    return { name, type, sizes, index };
  }
}
