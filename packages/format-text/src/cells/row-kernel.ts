// A compiled loop that cuts plain rows into cells and reads their short numbers, as the splitter would.

import type { loadAssembler } from "@funtools-ts/core/internal";
import { CR, LF } from "../window.js";
import { DOUBTFUL_POINT, INTEGER, NEGATIVE, POINT, REAL, TEXT } from "./kinds.js";
import { POWERS } from "./number.js";
import type { PlainDialect } from "./splitter.js";

type Assembler = Awaited<ReturnType<typeof loadAssembler>>;
type Code = readonly number[];

/** The memory starts with the class of each byte, those that may start no row, and the powers of ten with either sign. */
const [CLASSES, SUSPECTS, DIVISORS] = [0, 256, 512];
export const TABLE_BYTES = 1024;
/** A row with an odd byte outside quotes is left to the splitter. */
const [ORDINARY, DELIMITER, LINE_END, ODD] = [0, 1, 2, 3];
/** A double holds these many digits, and 32 bits those. */
const [MOST_DIGITS, MOST_WHOLE_DIGITS] = [15, 9];
const [QUOTE, MINUS, DOT, ZERO] = [0x22, 0x2d, 0x2e, 0x30];

export function fillTables(memory: ArrayBufferLike, { delimiter, comments }: PlainDialect, suspects: Uint8Array): void {
  const bytes = new Uint8Array(memory);
  for (let byte = 0; byte < 256; byte++)
    bytes[CLASSES + byte] = byte < 0x20 || byte === QUOTE || byte === 0x27 || comments[byte] ? ODD : ORDINARY;
  bytes[CLASSES + LF] = bytes[CLASSES + CR] = LINE_END;
  bytes[CLASSES + delimiter] = DELIMITER;
  bytes.set(suspects, SUSPECTS);
  new Float64Array(memory, DIVISORS).set([...POWERS.subarray(0, MOST_DIGITS + 1)].flatMap((ten) => [ten, -ten]));
}

/**
 * `(from, end, kinds, edges, values)`: gives the number of rows before the first that is not plain. `edges` and `values`
 * have `capacity` places for each column in turn. Edges are the addresses of the cells, and after the last column's come
 * those past its end. `kinds` gains those of each column's numbers, and is followed by the most bytes that each may
 * have. Any other cell has NaN, and counts as TEXT.
 */
export function plainRows(assembler: Assembler, width: number, capacity: number): InstanceType<Assembler["Routine"]> {
  const { add, advance, below, bitAnd, get, I32, I64, int, load32, operation, set, shiftLeft, store32 } = assembler;
  const [AT, END, KINDS, EDGES, VALUES] = Array(5).keys();
  const [subtract, equal, differ, or, select] = (["i32.sub", "i32.eq", "i32.ne", "i32.or", "select"] as const).map(
    (name) => operation(name),
  );
  const byteAt = (at: Code, table = 0): Code => operation("i32.load8_u", 0, ...assembler.unsigned(table))(at);
  const all = (...tests: Code[]): Code => tests.reduce((a, b) => bitAnd(a, b));
  const within = (value: Code, least: number, most: number): Code =>
    below(subtract(value, int(least)), int(most - least + 1));
  const wide = operation("i64.extend_i32_u");

  const routine = new assembler.Routine(5);
  const [byte, next] = [byteAt(get(AT)), advance(AT, int(1))];
  const type = byteAt(byte, CLASSES);
  const rows = routine.variable(I32, int(0));
  const stopIf = (test: Code): void => routine.when(test, operation("return")(get(rows)));

  routine.repeat(all(below(get(AT), get(END)), below(get(rows), int(capacity))), () => {
    stopIf(byteAt(byte, SUSPECTS));
    const place = routine.variable(I32, shiftLeft(get(rows), int(2)));
    const [column, hasNumber] = [0, 0].map(() => routine.variable(I32, int(0)));
    routine.loop(column, int(4 * width), 4, () => {
      const start = routine.hold(I32, get(AT));
      const value = routine.hold(I32, add(get(VALUES), shiftLeft(get(place), int(1))));
      routine.steps.push(store32(add(get(EDGES), get(place)), start), advance(place, int(4 * capacity)));
      const negative = routine.hold(I32, equal(byte, int(MINUS)));
      const first = routine.hold(I32, add(start, negative));
      const sum = routine.variable(I64, wide(int(0)));
      const digit = subtract(byte, int(ZERO));
      const addDigits = (): void =>
        routine.repeat(below(digit, int(10)), () => {
          const tens = operation("i64.mul")(get(sum), wide(int(10)));
          routine.steps.push(set(sum, operation("i64.add")(tens, wide(digit))), next);
        });

      routine.steps.push(set(AT, first));
      addDigits();
      const whole = routine.hold(I32, subtract(get(AT), first));
      const isUnpadded = differ(byteAt(first), int(ZERO));
      const kind = routine.variable(I32, select(int(INTEGER | NEGATIVE), int(INTEGER), negative));
      const isShort = routine.variable(
        I32,
        all(within(whole, 1, MOST_WHOLE_DIGITS), or(isUnpadded, equal(whole, int(1)))),
      );
      const decimals = routine.variable(I32, int(0));
      routine.when(equal(byte, int(DOT)), () => {
        routine.steps.push(next);
        addDigits();
        const digits = subtract(subtract(get(AT), first), int(1));
        const isDoubtful = all(equal(get(decimals), int(3)), below(whole, int(4)), isUnpadded);
        routine.steps.push(
          set(decimals, subtract(digits, whole)),
          set(kind, select(int(REAL | DOUBTFUL_POINT), int(REAL | POINT), isDoubtful)),
          set(isShort, all(below(int(0), whole), below(int(0), get(decimals)), below(digits, int(MOST_DIGITS + 1)))),
        );
      });

      const kinds = add(get(KINDS), get(column));
      const keepNumber = (): void => {
        const divisor = add(int(DIVISORS), shiftLeft(add(shiftLeft(get(decimals), int(1)), negative), int(3)));
        const quotient = operation("f64.div")(
          operation("f64.convert_i64_s")(get(sum)),
          operation("f64.load", 0, 0)(divisor),
        );
        routine.steps.push(operation("f64.store", 0, 0)(value, quotient), set(hasNumber, int(1)));
        routine.steps.push(store32(kinds, or(load32(kinds), get(kind))));
      };
      const passOver = (): void => {
        routine.steps.push(store32(value, int(-1)), store32(add(value, int(4)), int(-1)));
        routine.steps.push(store32(kinds, or(load32(kinds), int(TEXT))));
        const quoted = (): void => {
          routine.steps.push(next);
          routine.repeat(all(differ(byte, int(QUOTE)), below(int(0x1f), byte)), () => routine.steps.push(next));
          stopIf(differ(byte, int(QUOTE)));
          routine.steps.push(next);
        };
        const bare = (): void => routine.repeat(equal(type, int(ORDINARY)), () => routine.steps.push(next));
        routine.when(equal(byteAt(start), int(QUOTE)), quoted, bare);
      };
      const fits = below(subtract(get(AT), start), add(load32(add(kinds, int(4 * width))), int(1)));
      routine.when(all(get(isShort), fits, within(type, DELIMITER, LINE_END)), keepNumber, passOver);
      stopIf(differ(type, select(int(LINE_END), int(DELIMITER), equal(get(column), int(4 * width - 4)))));
      routine.steps.push(next);
    });
    routine.steps.push(store32(add(get(EDGES), get(place)), get(AT)));
    routine.when(equal(byteAt(subtract(get(AT), int(1))), int(CR)), () => {
      stopIf(differ(byte, int(LF)));
      routine.steps.push(next);
    });
    // A row without a number may head another table.
    stopIf(equal(get(hasNumber), int(0)));
    routine.steps.push(advance(rows, int(1)));
  });
  routine.result = get(rows);
  return routine;
}
