import { type Column, suggest } from "@funtools-ts/core";
import { FUNCTIONS } from "../expression/functions.js";
import { type Call, errorAt, type Position } from "../expression/syntax.js";
import { application, constant, type Expression, type Operation } from "../expression/tree.js";
import { leftOut } from "./expression-parser.js";
import { Expressions, type Names, NULL } from "./expressions.js";
import { Functions } from "./functions.js";
import { acting, type Builtin } from "./library/builtin.js";
import { constants, mathFunctions } from "./library/math.js";
import { infoGetter, Parameters } from "./library/parameters.js";
import { printFunctions } from "./library/print.js";
import { randomFunctions } from "./library/random.js";
import { stringFunctions } from "./library/strings.js";
import { Exit, type Machine } from "./machine.js";
import { byteText } from "./memory.js";
import type { Mention, Node, ProgramSyntax } from "./nodes.js";
import { int, load, type Place, store } from "./places.js";
import { Rows } from "./rows.js";
import { Statements, type Surroundings } from "./statements.js";
import { block, run, type Step } from "./steps.js";
import { Variables } from "./variables.js";

const MOST_STEPS = 2 ** 32;
const OUTSIDE =
  /^(?:f(?:d|re)?open|fclose|fread|fwrite|fgets|getc(?:har)?|[fs]?scanf|system|popen|(?:x?[mc]|re)alloc|qsort|time|clock|getpid|Fun[A-Z]\w*)$/;
const NOT_VALUES = new Set(["cur", "prev", "next", "fun", "ofun", "stdin", "stdout", "stderr", "argv", "argc"]);

/** The three parts of a run. */
export type Phases = Readonly<Record<"before" | "rows" | "after", Step>>;

/** Gives the names of a program their meaning, and turns its parts into steps. */
export class Compiler implements Names {
  readonly rows: Rows;
  readonly functions: Functions;
  readonly parameters: Parameters;
  private readonly variables: Variables;
  private readonly expressions: Expressions;
  private readonly statements: Statements;
  private readonly library: ReadonlyMap<string, Builtin>;
  private readonly constants = constants();
  private readonly steps: Place;
  private countsSteps = false;
  private phase: keyof Phases = "before";
  /** Variables that are declared among the statements for the rows, and so are gone in `after`. */
  private forRowsOnly: ReadonlySet<string> = new Set();

  constructor(
    private readonly syntax: ProgramSyntax,
    columns: readonly Column[],
    private readonly machine: Machine,
    private readonly start: Position,
  ) {
    const { memory, options } = machine;
    const variables = (this.variables = new Variables(memory));
    this.rows = new Rows(syntax.mentions, columns, options.outputHeader !== undefined, memory, variables, start);
    variables.declareGlobally(this.rows.number);
    this.steps = variables.fixed("", "f64", [], start);
    this.functions = new Functions(syntax.functions, memory);
    this.parameters = new Parameters(machine, () => this.phase !== "before" || variables.frame !== undefined);
    this.expressions = new Expressions(memory, variables, this, machine.host.limits.expressionDepth);
    for (const value of this.rows.nullValues()) this.expressions.nulls.values.add(value);
    this.statements = new Statements(this.expressions, {
      countStep: (at) => this.countStep(at),
      define: (definition) => this.functions.define(definition, this.expressions, this.statements),
    });
    const words = (options.args ?? []).map((word) => memory.intern(byteText(word)));
    this.library = new Map(
      Object.entries({
        ...mathFunctions(memory),
        ...randomFunctions(),
        ...stringFunctions(memory),
        ...printFunctions(machine),
        ...this.parameters.functions(),
        FunInfoGet: infoGetter(options.input),
        getenv: acting("string", ["text"], (name: number) => {
          const value = machine.host.env(memory.unicodeAt(name));
          return value === undefined ? 0 : memory.intern(byteText(value));
        }),
        ARGV: acting("string", ["i32"], (n: number) => words[n] ?? 0),
        exit: acting("i32", ["i32"], (status: number) => {
          throw new Exit(status & 255);
        }),
      }),
    );
  }

  compile(): Phases {
    const { statements, variables, rows, start, machine } = this;
    const { parts } = this.syntax;
    const around: Surroundings = {
      return: (value, at) => {
        const status = value ?? { kind: "literal", at, value: int(0) };
        return run(
          (this.library.get("exit") as Builtin)(
            { kind: "call", at, name: "exit", operands: [status] },
            this.expressions,
          ),
        );
      },
    };
    const global = statements.list(parts.global, around);
    const [before, body, next, stop, after] = variables.within(() => {
      const opening = statements.list([...parts.leading, ...parts.local, ...parts.before], around);
      this.phase = "rows";
      const [toNext, toStop] = [Symbol(), Symbol()];
      const each = variables.within(() => statements.list(parts.rows, { ...around, continue: toNext, break: toStop }));
      this.phase = "after";
      this.forRowsOnly = new Set(
        parts.rows.flatMap((one) => (one.kind === "declaration" ? one.declarators.map(({ name }) => name) : [])),
      );
      return [opening, each, toNext, toStop, statements.list(parts.after, around)] as const;
    });
    variables.checkAllSet();
    const reset = this.countsSteps ? [run(store(machine.memory, this.steps, constant("f64", 0)))] : [];
    return {
      before: block([run(store(machine.memory, rows.number, int(-1))), block(statements.statics), global, before]),
      rows: rows.loop(block([...reset, body]), next, stop, start),
      after: block([...reset, after]),
    };
  }

  value(name: string, at: Position): Expression | undefined {
    if (this.variables.find(name)) return undefined;
    if (name === "NULL") return NULL;
    if (name === "ARGC") return int(this.machine.options.args?.length ?? 0);
    if (name !== "WRITE_ROW") return this.constants.get(name);
    this.requireRow(name, at);
    return this.rows.writeRow();
  }

  variable(name: string, at: Position): Place {
    const { variables } = this;
    const found = variables.find(name);
    if (found) return found;
    if (NOT_VALUES.has(name) || this.functions.isDeclared(name))
      throw leftOut(at, `pointers, so ${name} cannot be a value`);
    if (this.forRowsOnly.has(name)) {
      throw errorAt(at, `${name} lasts for one row only: declare it in a local section`, "BAD_ARGUMENT");
    }
    if (this.machine.options.strict || variables.frame) {
      const known = variables.names().filter(Boolean);
      throw errorAt(at, `${name} is not declared: ${suggest(name, known)}`, "BAD_ARGUMENT");
    }
    const place = variables.unset(variables.fixed(name, "f64", [], at), at);
    variables.declareGlobally(place);
    return place;
  }

  column(mention: Mention): Place {
    this.requireRow(`${mention.row}->${mention.name}`, mention.at);
    return this.rows.place(mention);
  }

  call(call: Call<Node>): Expression | undefined {
    const { name, at } = call;
    const { functions, expressions, library } = this;
    const found =
      functions.call(call, expressions, (where) => this.countStep(where)) ?? library.get(name)?.(call, expressions);
    if (found || FUNCTIONS.has(/^(MIN|MAX)$/.test(name) ? name.toLowerCase() : name)) return found;
    if (OUTSIDE.test(name)) throw leftOut(at, `${name}()`);
    if (functions.isDeclared(name)) {
      throw errorAt(
        at,
        `${name}() has no body, and no library can be linked: define it in a global section`,
        "UNSUPPORTED",
      );
    }
    throw errorAt(
      at,
      `unknown function ${name}: ${suggest(name, [...functions.names(), ...FUNCTIONS.keys(), ...library.keys()])}`,
    );
  }

  private requireRow(what: string, at: Position): void {
    if (this.phase === "rows" && !this.variables.frame) return;
    throw errorAt(at, `${what} needs a row, which a section or a function does not have`, "BAD_ARGUMENT");
  }

  private countStep(at: Position): Expression {
    const { memory, options } = this.machine;
    const { maxSteps = MOST_STEPS } = options;
    function refuse(): never {
      throw errorAt(at, `more than ${maxSteps} loop passes and calls for one row or section`, "LIMIT");
    }
    this.countsSteps = this.machine.mayStall = true;
    const increase: Operation = {
      run: (count: number) => (count < maxSteps ? count + 1 : refuse()),
      code([count], names) {
        const held = names.temporary();
        return `((${held}=${count})<${Number(maxSteps)}?${held}+1:${names.bind(refuse)}())`;
      },
    };
    return store(memory, this.steps, application("f64", increase, [load(memory, this.steps)]));
  }
}
