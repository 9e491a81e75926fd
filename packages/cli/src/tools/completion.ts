import { longName, optionsOf, usageError } from "../framework/arguments.js";
import { shortName } from "../framework/help.js";
import { forShell } from "../framework/messages.js";
import { defineTool, type Option } from "../tool.js";

interface Described {
  readonly command: string;
  readonly summary: string;
  readonly words: readonly string[] | undefined;
  readonly switches: readonly (Option & { readonly forms: readonly string[] })[];
}

export default defineTool({
  usage: ["bash|zsh"],
  operands: { min: 1, max: 1 },
  words: ["bash", "zsh"],
  options: {},
  examples: [
    ["In ~/.bashrc", 'eval "$(fun completion bash)"'],
    ["In ~/.zshrc, after compinit", 'eval "$(fun completion zsh)"'],
  ],
  async run({ operands: [shell], out, commands: table }) {
    if (shell !== "bash" && shell !== "zsh") throw usageError(`there is completion for bash and zsh, not for ${shell}`);
    const commands: Described[] = [];
    for (const [command, { summary, load }] of Object.entries(table)) {
      const tool = (await load()).default;
      const switches = Object.entries(optionsOf(tool)).map(([key, option]) => ({
        ...option,
        forms: option.short === undefined ? [longName(key)] : [`-${option.short}`, longName(key)],
      }));
      commands.push({ command, summary, words: tool.words, switches });
    }
    const programs = ["fun", ...Object.keys(table).filter((name) => name.startsWith("fun"))].join(" ");
    out.addText((shell === "bash" ? bashScript : zshScript)(commands, programs));
  },
});

function bashScript(commands: readonly Described[], programs: string): string {
  const cases = commands.map(({ command, words, switches }) => {
    const first = words ? `      ((COMP_CWORD == 2)) && words='${words.join(" ")}'\n` : "";
    const values = switches.flatMap(({ forms, choices }) =>
      choices ? `      case $previous in ${forms.join("|")}) words='${choices.join(" ")}' ;; esac\n` : [],
    );
    const all = switches.flatMap(({ forms }) => forms).join(" ");
    return `    ${shortName(command)})\n${first}      [[ $current == -* ]] && words='${all}'\n${values.join("")}      ;;\n`;
  });
  return `_funtools() {
  local command=\${COMP_WORDS[0]##*/} current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} words=
  if [[ $command == fun ]]; then
    command=\${COMP_WORDS[1]}
    ((COMP_CWORD == 1)) && command= words='${commands.map(({ command }) => shortName(command)).join(" ")}'
  fi
  case \${command#fun} in
${cases.join("")}  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _funtools ${programs}
`;
}

function zshScript(commands: readonly Described[], programs: string): string {
  const escaped = (text: string): string => text.replace(/[\\[\]:]/g, "\\$&");
  const cases = commands.map(({ command, words, switches }) => {
    const specs = switches.flatMap(({ forms, help, value, choices, many, numbered }) => {
      const action = choices ? `(${choices.join(" ")})` : value?.endsWith("FILE") ? "_files" : " ";
      const argument = value === undefined ? "" : `:${escaped(value)}:${action}`;
      return forms.map((form) => forShell(`${many || numbered ? "*" : ""}${form}[${escaped(help)}]${argument}`));
    });
    if (words) specs.push(`'1:word:(${words.join(" ")})'`);
    return `    ${shortName(command)}) _arguments -s ${[...specs, "'*:file:_files'"].join(" \\\n      ")} ;;\n`;
  });
  const names = commands.map(({ command, summary }) => forShell(`${shortName(command)}:${summary}`));
  return `#compdef ${programs}
_funtools() {
  if [[ \${words[1]:t} == fun ]]; then
    if ((CURRENT == 2)); then
      local -a names=(
        ${names.join("\n        ")}
      )
      _describe command names
      return
    fi
    shift words
    ((CURRENT--))
  fi
  case \${\${words[1]:t}#fun} in
${cases.join("")}  esac
}
compdef _funtools ${programs}
`;
}
