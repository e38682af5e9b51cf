import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const isPrivate = (node) =>
  ts.isClassElement(node) &&
  !ts.isConstructorDeclaration(node) &&
  (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private ||
    (node.name && ts.isPrivateIdentifier(node.name)));

/** The declaration as users see it: no comments, no private members, no name of a file inside the package. */
function print(declaration) {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const dropPrivate = (context) => (node) =>
    ts.visitEachChild(node, (child) => (isPrivate(child) ? undefined : child), context);
  const [visible] = ts.transform(statement, [dropPrivate]).transformed;
  return printer
    .printNode(ts.EmitHint.Unspecified, visible, declaration.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\(["']\.[^)]*\)\./g, '');
}

const isTopLevel = (node) =>
  ts.isSourceFile(ts.isVariableDeclaration(node) ? node.parent.parent.parent : node.parent);

/** Returns a function that lists what one of these `index.d.ts` files exports, and the types those mention. */
export function declarationLister(entries) {
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const follow = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const byName = (a, b) => Number(a.name > b.name) - Number(a.name < b.name);

  return (entry, values) => {
    const file = program.getSourceFile(entry);
    const folder = file.fileName.replace(/[^/]*$/, '');
    const isOwn = (node) =>
      node.getSourceFile().fileName.startsWith(folder) && node.parent && isTopLevel(node);
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(file)).sort(byName);

    const reached = new Set(exported.map(follow));
    const exportCount = reached.size;
    const visit = (node) => {
      const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (symbol && follow(symbol).declarations?.some(isOwn)) reached.add(follow(symbol));
      if (!isPrivate(node)) ts.forEachChild(node, visit);
    };
    for (const symbol of reached) symbol.declarations.filter(isOwn).forEach(visit);

    const text = (symbol, prefix = '') => symbol.declarations.map((node) => prefix + print(node)).join('\n');
    const exportText = (symbol) => {
      const target = follow(symbol);
      const typeOnly = target.flags & ts.SymbolFlags.Value && !values.includes(symbol.name);
      const alias = target.name === symbol.name ? '' : `// Exported as ${symbol.name}\n`;
      return `${alias}${typeOnly ? '// Exported as a type only\n' : ''}${text(target, 'export ')}`;
    };
    const mentioned = [...reached].slice(exportCount).sort(byName);
    return [
      ...exported.map(exportText),
      ...(mentioned.length > 0 ? ['// Not exported, but part of the signatures above'] : []),
      ...mentioned.map((symbol) => text(symbol)),
    ].join('\n\n');
  };
}
