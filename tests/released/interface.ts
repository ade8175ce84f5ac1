// Reads a package's public interface in the form of the fixtures.
import ts from 'typescript';

/** The names that a module exports, types among them. */
export function declaredExports(file) {
  const program = ts.createProgram([file], {
    noLib: true,
    types: [],
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  const checker = program.getTypeChecker();
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map(({ name }) => name);
}

/** From a command's help: `--out=` for a flag that takes a value, `--format=json` for each choice. */
export function flagsIn(help) {
  const words = [];
  const entries = help
    .split('\n\n')
    .filter((part) => /^(Options|Arguments):/.test(part))
    .flatMap((part) => part.split(/\n {2}(?=\S)/).slice(1));
  for (const entry of entries) {
    const [, names, value] = /^([\w-]+(?:, [\w-]+)?)( <\S+>)?/.exec(entry);
    const choices = /choices:\s+((?:"\w+",?\s*)+)/.exec(entry)?.[1].match(/\w+/g) ?? [];
    if (!names.startsWith('-')) words.push(...choices);
    else
      words.push(
        ...names.split(', ').map((name) => (value ? `${name}=` : name)),
        ...choices.map((choice) => `${names}=${choice}`),
      );
  }
  return words;
}
