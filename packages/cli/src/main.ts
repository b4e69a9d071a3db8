/** The command line's grammar. A command other than `check` is loaded only when it runs, which keeps start-up short. */
import { Command, CommanderError, Option } from 'commander';
import { collect, parseSetting, parseTimeout } from './arguments.js';
import { check as runCheck, type CheckOptions } from './commands/check.js';
import type { FmtOptions } from './commands/fmt.js';
import type { GraphOptions } from './commands/graph.js';
import type { OutputOptions } from './files.js';
import { ExitCode, reportFailure } from './exit.js';
import type { Request } from './verify.js';
import { VERSION } from './version.js';

const FORMATS = {
  json: 'JSON',
  junit: 'JUnit XML',
  jenkins: "JUnit XML that meets the schema of Jenkins' xUnit plugin",
  sarif: 'SARIF 2.1.0',
  csv: 'a CSV table of the check families',
};

const program = new Command('hdmas')
  .description('Verify systems of many interchangeable agents.')
  .version(VERSION)
  .showHelpAfterError('Run with --help to see the usage.')
  .exitOverride()
  .addHelpText(
    'after',
    '\nExit codes: 2 for an error in a file or in the call, else 1 if a check fails,\nelse 3 if one is undecided, else 0.',
  );

const check = modelCommand('check', 'verify the checks of each file')
  .argument('<file...>', 'models, folders or patterns to verify; - is standard input')
  .addOption(checksOption())
  .addOption(timeoutOption())
  .option('--strict', 'count warnings as errors')
  .option('--certify', 'have Z3 prove each verdict again from its certificate')
  .option('--explain', 'show the strategy or the attack behind each result')
  .option('--at <state>', 'explain at this state, not at the initial one')
  .option('-v, --verbose', "show each check's normal form and the states where it holds")
  .option('--stats', "show each check's questions, the methods that answered them, and the time")
  .option('-w, --watch', 'verify again whenever a file changes')
  .action(async (paths: string[], options: CheckOptions) => finish(runCheck(paths, options)));
for (const [format, description] of Object.entries(FORMATS)) {
  const others = Object.keys(FORMATS).filter((other) => other !== format);
  check.addOption(new Option(`--${format}`, `write ${description}`).conflicts(others).implies({ format }));
}
check.addOption(outputOption('write that format to a file, and show the results as usual'));

program
  .command('fmt')
  .description('format files in place, as the editor does')
  .argument('<file...>', 'models, folders or patterns to format; - formats standard input to standard output')
  .option('--check', 'change nothing; name the files that would change, and exit 1 if there are any')
  .action(async (paths: string[], options: FmtOptions) => finish((await import('./commands/fmt.js')).fmt(paths, options)));

modelCommand('graph', 'draw the state graph as DOT or SVG')
  .argument('<file>', 'the model')
  .addOption(new Option('--format <format>', 'default: svg if the output ends in .svg, else dot').choices(['dot', 'svg']))
  .option('--check <name>', 'colour the states by this check, and mark its strategy')
  .addOption(
    new Option('--scope <scope>', 'default: whole, unless an SVG would be unreadable').choices([
      'whole',
      'neighbourhood',
      'families',
    ]),
  )
  .option('--at <state>', 'the middle of a neighbourhood, and where the strategy starts')
  .addOption(timeoutOption())
  .addOption(outputOption())
  .action(async (path: string, options: GraphOptions) => finish((await import('./commands/graph.js')).graph(path, options)));

modelCommand('report', 'write one HTML page with verdicts, explanations, graph and plots')
  .argument('<file>', 'the model')
  .addOption(checksOption())
  .addOption(timeoutOption())
  .addOption(outputOption())
  .action(async (path: string, options: Request & OutputOptions) =>
    finish((await import('./commands/report.js')).report(path, options)),
  );

modelCommand('latex', "write the checks' formulas as LaTeX")
  .argument('<file>', 'the model')
  .addOption(checksOption())
  .addOption(timeoutOption())
  .addOption(outputOption())
  .action(async (path: string, options: Request & OutputOptions) =>
    finish((await import('./commands/latex.js')).latex(path, options)),
  );

modelCommand('certificate', 'write an SMT-LIB script from which any solver can check the verdicts')
  .argument('<file>', 'the model')
  .addOption(checksOption())
  .addOption(timeoutOption())
  .addOption(outputOption())
  .action(async (path: string, options: Request & OutputOptions) =>
    finish((await import('./commands/certificate.js')).certificate(path, options)),
  );

program
  .command('lsp')
  .description('run the language server')
  .option('--stdio', 'speak LSP on standard input and output (the default)')
  // Clients add flags of their own, such as --clientProcessId, which the LSP library reads from process.argv.
  .allowUnknownOption()
  .allowExcessArguments()
  .action(async () => (await import('./commands/lsp.js')).lsp());

// The commands above have copied the shorter advice.
program.showHelpAfterError('To verify a model, run: hdmas check FILE. Run with --help to see the usage.');

// Output that nobody received is not a success. A reader that left on purpose, as `head` does, needs no message.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.stderr.write(`hdmas: cannot write the output: ${error.message}\n`);
  process.exit(ExitCode.error);
});
process.stderr.on('error', () => process.exit(ExitCode.error));

// Node's own code for a crash is 1, which would read as a check that fails.
process.on('uncaughtException', (error) => process.exit(reportFailure(error)));

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? ExitCode.success : ExitCode.error;
  else process.exitCode = reportFailure(error);
});

/** Should the work never settle and the event loop run dry, the process must not end as a success. */
async function finish(work: Promise<ExitCode>): Promise<void> {
  process.exitCode = ExitCode.error;
  process.exitCode = await work;
}

function modelCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option('--set <name=value>', 'give a constant or parameter a value (repeatable)', parseSetting);
}

function checksOption(): Option {
  return new Option('--check <name>', 'only this check or check family (repeatable)').argParser(collect);
}

function timeoutOption(): Option {
  return new Option('--timeout <seconds>', 'the time allowed for each check (default: 60)').argParser(parseTimeout);
}

function outputOption(description = 'write to a file, not to standard output'): Option {
  return new Option('-o, --output <file>', description);
}
