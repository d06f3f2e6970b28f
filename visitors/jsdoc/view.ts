/** What the compiler sees of a function's insides from the types in its comment. */
import type { Node } from "../dialects/nodes.js";
import { declaredBy } from "../javascript/declarations.js";

/**
 * It sees a `const` or a function in the body. It takes a parameter, a `var` or a type in the body
 * only if no outer scope has the name.
 */
export class View {
  readonly body: Node | undefined;
  private readonly statements: readonly Node[];
  private parameters: string[] | undefined;
  private inner: Map<string, Node> | undefined;

  constructor(
    private readonly subject: Node,
    /** What the comments in each block declare. */
    private readonly aliases: ReadonlyMap<Node | undefined, ReadonlySet<string>>,
  ) {
    const { body } = subject as { body?: Node | null };
    const block = body?.type === "BlockStatement" ? body : undefined;
    this.body = block;
    this.statements = block?.body ?? [];
  }

  hasParameter(name: string): boolean {
    this.parameters ??= ((this.subject as { params?: Node[] }).params ?? []).flatMap((node) =>
      node.type === "Identifier" ? node.name : declaredBy(node).map((each) => each.name),
    );
    return this.parameters.includes(name);
  }

  /** What the body declares the name as, if that is out of sight. */
  hiddenAs(name: string): "type" | "value" | undefined {
    const declaration = (this.inner ??= unseenIn(this.statements)).get(name);
    if (declaration) return declaration.type === "ClassDeclaration" ? "type" : "value";
    return this.body && this.aliases.get(this.body)?.has(name) ? "type" : undefined;
  }
}

function unseenIn(statements: readonly Node[]): Map<string, Node> {
  const unseen = new Map<string, Node>();
  for (const node of statements) {
    if (
      node.type === "ClassDeclaration" ||
      (node.type === "VariableDeclaration" && node.kind === "var")
    )
      for (const { name } of declaredBy(node)) unseen.set(name, node);
  }
  return unseen;
}
