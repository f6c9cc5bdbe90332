import ts from 'typescript';
import { surfaceOf } from '../compatibility';
import type { Fact, Surface } from '../compatibility';

type Part = [string, Fact[]];

const textOf = (node?: ts.Node) =>
  node
    ?.getText()
    .replace(/\s+/g, ' ')
    .replace(/\btypes\.(?=[A-Z])/g, '') ?? 'unknown';

/** A fact for each member of a union, so that it may grow. */
function typeFacts(type: ts.TypeNode | undefined, verb: string): string[] {
  if (!type) return [];
  if (ts.isUnionTypeNode(type)) return type.types.flatMap((member) => typeFacts(member, verb));
  if (ts.isArrayTypeNode(type)) return typeFacts(type.elementType, `${verb} a list of`);
  const isReadonly = ts.isTypeOperatorNode(type) && type.operator === ts.SyntaxKind.ReadonlyKeyword;
  if (isReadonly || ts.isParenthesizedTypeNode(type)) return typeFacts(type.type, verb);
  return [`${verb} ${textOf(type)}`];
}

function signatureParts(name: string, { parameters, type, typeParameters }: ts.SignatureDeclaration): Part[] {
  const needs = parameters.map((own, at) => !own.questionToken && !own.initializer && `needs argument ${at + 1}`);
  const generics = (typeParameters ?? []).map((own) => `is generic in ${textOf(own)}`);
  return [
    [name, [`returns ${textOf(type)}`, ...generics, ...needs]],
    ...parameters.map((own, at): Part => [`${name} argument ${at + 1}`, typeFacts(own.type, 'takes')]),
  ];
}

function valueParts(name: string, type: ts.TypeNode | undefined, more: Fact[] = []): Part[] {
  if (!type || !ts.isFunctionTypeNode(type)) return [[name, [...typeFacts(type, 'may be'), ...more]]];
  const [[, own], ...parameters] = signatureParts(name, type);
  return [[name, [...own, ...more]], ...parameters];
}

/** A program may build a value of an interface without methods, so a property that is added must be optional. */
function interfaceParts({
  name: { text: name },
  members,
  heritageClauses = ts.factory.createNodeArray(),
}: ts.InterfaceDeclaration): Part[] {
  const isPlain = !members.some(ts.isMethodSignature);
  const bases = heritageClauses.flatMap(({ types }) => types.map((base) => `extends ${textOf(base)}`));
  const needs = members.map((member) => isPlain && !member.questionToken && `needs ${textOf(member.name)}`);
  const own = members.flatMap((member) => {
    const path = `${name}.${textOf(member.name)}`;
    if (ts.isMethodSignature(member)) return signatureParts(path, member);
    if (ts.isPropertySignature(member))
      return valueParts(path, member.type, [!member.questionToken && 'is always there']);
    throw new Error(`${name} has a kind of member that is not recorded yet`);
  });
  return [[name, [...bases, ...needs]], ...own];
}

function partsOf(statement: ts.Statement): Part[] {
  if (ts.isExportDeclaration(statement)) {
    const names =
      statement.exportClause && ts.isNamedExports(statement.exportClause) ? statement.exportClause.elements : undefined;
    return names?.map(({ name }): Part => [name.text, []]) ?? [[`exports of ${textOf(statement.moduleSpecifier)}`, []]];
  }
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  if (!modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return [];
  if (ts.isFunctionDeclaration(statement)) return signatureParts(textOf(statement.name), statement);
  if (ts.isInterfaceDeclaration(statement)) return interfaceParts(statement);
  if (ts.isTypeAliasDeclaration(statement)) return valueParts(statement.name.text, statement.type);
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name, type }) => valueParts(textOf(name), type));
  throw new Error(`this kind of export is not recorded yet: ${textOf(statement).slice(0, 60)}`);
}

/** What these declaration files export. */
export function librarySurface(sources: readonly string[]): Surface {
  const files = sources.map((source) => ts.createSourceFile('library.d.ts', source, ts.ScriptTarget.Latest, true));
  return surfaceOf(files.flatMap(({ statements }) => statements.flatMap(partsOf)));
}
