// Writes the library's type declarations. Each file is translated on its own, which takes a fraction of a type check.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

// Importing so large a CommonJS file would first scan all of it for exports.
const ts = createRequire(import.meta.url)('typescript');

export function writeDeclarations(folder) {
  mkdirSync(`${folder}/types`, { recursive: true });
  const types = readdirSync('packages/types/src').map((file) => [`packages/types/src/${file}`, `types/${file}`]);
  for (const [fileName, name] of [...['library.ts', 'errors.ts'].map((file) => [`packages/api/src/${file}`, file]), ...types]) {
    const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), {
      fileName,
      reportDiagnostics: true,
    });
    if (diagnostics.length > 0)
      throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
    writeFileSync(`${folder}/${name.replace(/ts$/, 'd.ts')}`, outputText.replaceAll("'#types'", "'./types/index.js'"));
  }
}
