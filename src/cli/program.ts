import { Command, InvalidArgumentError, Option } from "commander";
import { PROFILE_NAMES } from "../config/config.ts";
import { printable } from "../diagnostics/wording.ts";
import { manifest } from "../workspace/package.ts";
import { FORMATS } from "./report.ts";

/** A command's code loads only when it runs. */
type Loader<Subject, Flags> = () => Promise<{ run(subject: Subject, flags: Flags): Promise<number> }>;

function whole(min: number, max = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(
      `Expected a whole number ${max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`}.`,
    );
  };
}

function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices).default(choices[0]);
}

function noBaseline(): Option {
  return new Option("--no-baseline", "also report the problems that the baseline records");
}

const QUIET = "list errors only, and print nothing if the run passes";

function withScreenOptions(command: Command, width: string): Command {
  return command
    .optionsGroup("Terminal output:")
    .option("--width <n>", `the columns to fill (default: ${width})`, whole(10, 10000))
    .addOption(new Option("--theme <name>", "the terminal's background (default: detected)").choices(["dark", "light"]))
    .option("--hyperlinks", "write links as OSC 8 (default: detected)")
    .option("--no-hyperlinks", "print the URLs of links");
}

function finish<Subject, Flags>(command: Command, load: Loader<Subject, Flags>): void {
  command
    .optionsGroup("Common options:")
    .option("--config <file>", "the config (default: the nearest proofmark.config.ts, .mjs or .js)")
    .option("--root <dir>", "what a link's leading / means")
    .addOption(new Option("--profile <name>", "whose rules links follow (default: detected)").choices(PROFILE_NAMES))
    .option("--no-cache", "neither read nor write a cache")
    .option("--color", "use colour, even in a pipe")
    .option("--no-color", "use no colour")
    .action(async () => {
      const given = command.processedArgs;
      const subject = (given.length > 1 ? given : given[0]) as Subject;
      process.exitCode = await (await load()).run(subject, command.opts() as Flags);
    });
}

export function createProgram(): Command {
  const program = new Command("proofmark")
    .description("Check GitHub Flavored Markdown strictly, and render it.")
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .showHelpAfterError("(add --help for usage)");
  if (process.argv.includes("--version") || process.argv.includes("-V")) program.version(manifest().version);
  else program.option("-V, --version", "output the version number");

  const check = program
    .command("check")
    .description("check every rule, tag and link")
    .argument("[paths...]", "files and folders (default: the working directory)")
    .addOption(choice("--format <format>", "how problems are printed", FORMATS))
    .option("--built <dir>", "check links against the output of the site's generator")
    .option("--external", "check web addresses too")
    .option("--allow-private", "with --external, also request loopback and private addresses")
    .option("--fix", "fix what can be fixed safely, and report the rest")
    .option("--unsafe", "with --fix or --diff, also apply guesses and follow permanent redirects")
    .addOption(new Option("--diff", "print what --fix would change, and write nothing").conflicts("updateBaseline"))
    .option("--update-baseline", "record today's problems, so that only new ones fail")
    .addOption(noBaseline().conflicts("updateBaseline"))
    .option("--quiet", QUIET)
    .option("--max-warnings <n>", "fail when there are more warnings than this", whole(0));
  finish(check, () => import("./commands/check.ts"));

  const build = program
    .command("build")
    .description("check a folder, then write it as a static site")
    .argument("[dir]", "the folder of Markdown (default: site.source in the config)")
    .option("--out <dir>", "the folder for the site (default: site.out in the config)")
    .option("--base <path>", "the path that the site is served under")
    .option("--json", "also write every page as data, to pages.json")
    .option("--no-search", "make no search index")
    .option("--allow-errors", "write the site even if there are errors, and exit with 0")
    .option("--update-baseline", "record today's problems, so that only new ones fail")
    .addOption(noBaseline().conflicts("updateBaseline"))
    .option("--quiet", QUIET)
    .addOption(choice("--format <format>", "how problems are printed", FORMATS));
  finish(build, () => import("./commands/build.ts"));

  const render = program
    .command("render")
    .description("write one document to standard output")
    .argument("<file>", "a file, or - for standard input")
    .addOption(choice("--to <format>", "what to write", ["html", "text", "ansi", "json"]));
  finish(withScreenOptions(render, "the terminal's"), () => import("./commands/render.ts"));

  const view = program
    .command("view")
    .description("read a page, a section or a folder in the terminal")
    .argument("[target]", "a file, file#section, a folder, or - (default: piped input, or the working directory)")
    .option("--no-pager", "print everything at once");
  finish(withScreenOptions(view, "the terminal's, up to 100"), () => import("./commands/view.ts"));

  const toc = program
    .command("toc")
    .description("print a table of contents, or keep one in the file")
    .argument("<paths...>", "a file, or - for standard input; with --write or --check, files and folders")
    .addOption(choice("--format <format>", "how the contents are printed", ["markdown", "json"]))
    .option("--min-depth <n>", "the highest level of heading to list", whole(1, 6))
    .option("--max-depth <n>", "the lowest level of heading to list", whole(1, 6))
    .addOption(new Option("--write", "replace what is between <!-- toc --> and <!-- /toc -->").conflicts("check"))
    .option("--check", "fail if that part is out of date");
  finish(toc, () => import("./commands/toc.ts"));

  const mv = program
    .command("mv")
    .description("move a file or a folder, and rewrite the links into it and out of it")
    .argument("<from>", "a file or a folder")
    .argument("<to>", "its new path, or a folder to move it into")
    .option("--diff", "show the changes, and write nothing");
  finish(mv, () => import("./commands/mv.ts"));

  const dev = program
    .command("dev")
    .description("preview a folder in the browser, with live reload")
    .argument("[dir]", "the folder of Markdown (default: site.source in the config)")
    .addOption(noBaseline())
    .option(
      "--port <n>",
      "the port on 127.0.0.1, or 0 for any free one (default: 4400 if it is free)",
      whole(0, 65535),
    );
  finish(dev, () => import("./commands/dev.ts"));

  const lsp = program
    .command("lsp")
    .description("serve an editor, over the Language Server Protocol")
    .option("--stdio", "talk over standard input and output, which is the only way")
    .addOption(new Option("--clientProcessId <pid>", "exit when this process does").hideHelp())
    .addOption(noBaseline());
  finish(lsp, () => import("./commands/lsp.ts"));

  return program;
}
