/**
 * Cuts the declarations in dist/ down to what the public types refer to. The rest describe code that nobody can import,
 * and name packages that users do not have.
 */
import { readdirSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const ENTRY = path.resolve('dist/index.d.ts');
const program = ts.createProgram([ENTRY], { module: ts.ModuleKind.NodeNext, types: [] });
const checker = program.getTypeChecker();
const isOurs = (file: ts.SourceFile): boolean => path.resolve(file.fileName).startsWith(path.dirname(ENTRY) + path.sep);

/** Files, their statements, and the single names of imports and exports. */
const needed = new Set<ts.Node>();

function need(node: ts.Node): void {
  if (needed.has(node) || !isOurs(node.getSourceFile())) return;
  needed.add(node).add(node.getSourceFile());
  if (ts.isSourceFile(node)) return;
  followNames(node);
  if (ts.isExportDeclaration(node) && !node.exportClause) needModule(node.moduleSpecifier);
  if (ts.isNamespaceImport(node)) needModule(node.parent.parent.moduleSpecifier);
}

function needModule(specifier: ts.Node | undefined): void {
  const file = specifier && checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
  file?.statements.filter((statement) => !ts.isImportDeclaration(statement)).forEach(need);
}

function followNames(node: ts.Node): void {
  if (!ts.isIdentifier(node)) return ts.forEachChild(node, followNames);
  let symbol = checker.getSymbolAtLocation(node);
  while (symbol) {
    for (const declaration of symbol.declarations ?? []) need(ts.findAncestor(declaration, isUnit) ?? declaration);
    symbol = symbol.flags & ts.SymbolFlags.Alias ? checker.getImmediateAliasedSymbol(symbol) : undefined;
  }
}

function isUnit(node: ts.Node): boolean {
  return ts.isImportOrExportSpecifier(node) || ts.isNamespaceImport(node) || ts.isSourceFile(node.parent ?? node);
}

/** A statement's text, less the names that it imports or exports for nothing. */
function whatIsLeft(statement: ts.Statement): string {
  const text = statement.getFullText();
  if (needed.has(statement)) return text;
  const names = ts.isImportDeclaration(statement)
    ? statement.importClause?.namedBindings
    : ts.isExportDeclaration(statement) && statement.exportClause;
  if (!names) return '';
  if (!('elements' in names)) return needed.has(names) ? text : '';
  const kept = [...names.elements].filter((name) => needed.has(name)).map((name) => name.getText());
  return kept.length > 0 ? text.replace(names.getText(), () => `{ ${kept.join(', ')} }`) : '';
}

program
  .getSourceFile(ENTRY)
  ?.statements.filter((statement) => !ts.isImportDeclaration(statement))
  .forEach(need);

const found = readdirSync('dist', { recursive: true, withFileTypes: true });
// Backwards, so that a folder comes after what it holds.
for (const entry of found.reverse()) {
  const name = path.resolve(entry.parentPath, entry.name);
  if (entry.isDirectory() && readdirSync(name).length === 0) rmdirSync(name);
  if (!name.endsWith('.d.ts')) continue;
  const file = program.getSourceFile(name);
  // Without an export statement, a declaration file exports all that it declares.
  if (file && needed.has(file)) writeFileSync(name, `${file.statements.map(whatIsLeft).join('').trim()}\nexport {};\n`);
  else rmSync(name);
}
